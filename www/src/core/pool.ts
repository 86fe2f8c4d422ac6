/** A queue of calls over a bounded number of workers, which start when they are first needed. */

import { spawn } from "#spawn";
import { CoreError } from "./error";
import { moduleOf } from "./modules";
import type { Build, CallName, Listener, Thread } from "./protocol";

/** Wasm memory never shrinks, so a worker that has grown past this is not kept. */
const KEPT_MEMORY_BYTES = 128 * 2 ** 20;

export interface Job {
  name: CallName;
  args: unknown[];
  signal?: AbortSignal;
  onProgress?: (progress: never) => void;
}

export interface PoolOptions {
  size: number;
  build: Build;
  /** How long one call may run before its worker counts as hung. */
  patienceMs?: number;
}

interface Member {
  thread: Thread;
  /** Absent while it is idle. */
  listener?: Listener;
}

export class Pool {
  readonly #options: PoolOptions;
  readonly #idle = new Set<Member>();
  readonly #waiting = new Set<() => void>();
  #busy = 0;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** Rejects only with a `CoreError`. Aborting a running job ends its worker and no other. */
  async run(job: Job): Promise<unknown> {
    await this.#takeTurn(job.signal);
    try {
      const [idle] = this.#idle;
      if (idle) this.#idle.delete(idle);
      return await this.#runOn(idle ?? (await this.#recruit()), job);
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#busy -= 1;
    }
  }

  #takeTurn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        this.#waiting.delete(start);
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      const leave = (): void => {
        this.#waiting.delete(start);
        reject(new CoreError("stopped"));
      };
      if (signal?.aborted) {
        leave();
      } else if (this.#busy < this.#options.size) {
        this.#busy += 1;
        start();
      } else {
        this.#waiting.add(start);
        signal?.addEventListener("abort", leave);
      }
    });
  }

  async #recruit(): Promise<Member> {
    try {
      const { build } = this.#options;
      const module = await moduleOf(build);
      const member: Member = {
        thread: spawn((reply) => {
          if (member.listener) return member.listener(reply);
          // An idle worker speaks only when it fails, and must not be handed the next job.
          this.#idle.delete(member);
          member.thread.terminate();
        }),
      };
      member.thread.postMessage({ kind: "load", build, module });
      return member;
    } catch (cause) {
      throw new CoreError("unavailable", cause);
    }
  }

  #runOn(member: Member, { name, args, signal, onProgress }: Job): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { patienceMs } = this.#options;
      const timer = patienceMs && setTimeout(() => fail(new CoreError("hung")), patienceMs);
      const stop = (): void => fail(new CoreError("stopped"));
      const release = (keep: boolean): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", stop);
        member.listener = undefined;
        if (keep) this.#idle.add(member);
        else member.thread.terminate();
      };
      const fail = (error: CoreError): void => {
        release(false);
        reject(error);
      };
      if (signal?.aborted) return stop();
      signal?.addEventListener("abort", stop);
      member.listener = (reply) => {
        if (reply.kind === "progress") return onProgress?.(reply.progress as never);
        if (reply.kind === "crash") return fail(new CoreError("crashed", reply.cause));
        if (reply.kind === "forbidden") return fail(new CoreError("unavailable"));
        release(reply.memoryBytes <= KEPT_MEMORY_BYTES);
        resolve(reply.answer);
      };
      try {
        member.thread.postMessage({ kind: "call", name, args });
      } catch (cause) {
        fail(new CoreError("crashed", cause));
      }
    });
  }
}
