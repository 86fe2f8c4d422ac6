export type FailureReason = "stopped" | "crashed" | "hung" | "unavailable";

const MESSAGES: Record<FailureReason, string> = {
  stopped: "Stopped.",
  crashed: "The calculation crashed and Tuplab has restarted it. Your text is kept.",
  hung: "The calculation took too long and Tuplab has ended it. Your text is kept.",
  unavailable:
    "Tuplab could not start. Check your connection, and that this page allows WebAssembly " +
    "and workers.",
};

/** Why a call has no answer. The message is fit to show; the next call gets a fresh worker. */
export class CoreError extends Error {
  override readonly name = "CoreError";
  readonly reason: FailureReason;

  constructor(reason: FailureReason, cause?: unknown) {
    super(MESSAGES[reason], { cause });
    this.reason = reason;
  }
}
