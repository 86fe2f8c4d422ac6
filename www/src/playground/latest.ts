/** The answer to the latest question. An answer to an earlier one is never stored. */

import type { ReactiveControllerHost } from "lit";
import { CoreError } from "../core";

export class Latest<Value> {
  /** The last answer. While `pending`, it belongs to an earlier question. */
  value: Value | undefined;
  /** Why the latest question has no answer, in words fit to show. */
  failure: string | undefined;
  pending = false;

  readonly #host: ReactiveControllerHost;
  #question: AbortController | undefined;
  #queue: Promise<void> = Promise.resolve();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
  }

  /**
   * Runs `task` once the previous one has ended and `delayMs` have passed, unless another is asked
   * first. So fast typing never piles up work.
   */
  ask(task: (signal: AbortSignal) => Promise<Value>, delayMs = 0): void {
    this.#question?.abort();
    this.#question = new AbortController();
    const { signal } = this.#question;
    const pause = delayMs && new Promise((resolve) => setTimeout(resolve, delayMs));
    this.pending = true;
    this.#host.requestUpdate();
    this.#queue = this.#queue.then(async () => {
      await pause;
      if (signal.aborted) return;
      try {
        this.#settle(signal, await task(signal), undefined);
      } catch (error) {
        if (!(error instanceof CoreError)) reportError(error);
        this.#settle(signal, undefined, messageOf(error));
      }
    });
  }

  /** Leaves the latest question without an answer. */
  stop(): void {
    if (!this.#question || !this.pending) return;
    this.#settle(this.#question.signal, undefined, new CoreError("stopped").message);
    this.#question.abort();
  }

  #settle(signal: AbortSignal, value: Value | undefined, failure: string | undefined): void {
    if (signal.aborted) return;
    this.value = value;
    this.failure = failure;
    this.pending = false;
    this.#host.requestUpdate();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
