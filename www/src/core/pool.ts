/** A queue of calls over a bounded number of workers, which start when they are first needed. */

import { spawn } from "#spawn";
import { CoreError } from "./error";
import { loadModule } from "./module";
import type { CallName, Listener, Thread } from "./protocol";
import { onAbort } from "./signals";

/** Wasm memory never shrinks, so a worker that has grown past this is not kept. */
const KEPT_MEMORY_BYTES = 128 * 2 ** 20;

export interface Job {
  name: CallName;
  args: unknown[];
  signal?: AbortSignal;
  /** How long it may run before its worker counts as hung. */
  patienceMs?: number;
  onProgress?: (progress: never) => void;
}

export interface PoolOptions {
  size: number;
  /**
   * For calls that are expected to be brief. Until one is slow, an abort lets it finish, since its
   * worker is worth keeping. Once it is, the queue moves on to an extra worker.
   */
  slow?: { afterMs: number; extraWorkers: number };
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
  #running = 0;
  /** How many of the running jobs are slow. */
  #slow = 0;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /**
   * Rejects with a `TypeError` if the core cannot read an argument, and else only with a
   * `CoreError`. Aborting a running job ends its worker and no other.
   */
  async run(job: Job): Promise<unknown> {
    const module = await this.#moduleFor(job);
    await this.#takeTurn(job.signal);
    try {
      if (job.signal?.aborted) throw new CoreError("stopped");
      const [idle] = this.#idle;
      if (idle) this.#idle.delete(idle);
      return await this.#runOn(idle ?? this.#recruit(module), job);
    } finally {
      this.#running -= 1;
      this.#admit();
    }
  }

  #moduleFor({ signal }: Job): Promise<WebAssembly.Module> {
    return new Promise((resolve, reject) => {
      const forget = onAbort(signal, () => reject(new CoreError("stopped")));
      loadModule().then(resolve, reject).finally(forget);
    });
  }

  #takeTurn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        forget();
        resolve();
      };
      this.#waiting.add(start);
      const forget = onAbort(signal, () => {
        this.#waiting.delete(start);
        reject(new CoreError("stopped"));
      });
      this.#admit();
    });
  }

  #admit(): void {
    const { size, slow } = this.#options;
    for (const start of this.#waiting) {
      if (this.#running >= size + Math.min(this.#slow, slow?.extraWorkers ?? 0)) return;
      this.#waiting.delete(start);
      this.#running += 1;
      start();
    }
  }

  #recruit(module: WebAssembly.Module): Member {
    try {
      const member: Member = {
        thread: spawn((reply) => {
          if (member.listener) return member.listener(reply);
          // An idle worker speaks only when it fails, and must not be handed the next job.
          this.#idle.delete(member);
          member.thread.terminate();
        }),
      };
      member.thread.postMessage({ kind: "load", module });
      return member;
    } catch (cause) {
      throw new CoreError("unavailable", cause);
    }
  }

  /** Calls `stop` when the job is to be ended. Returns a function to call once it has ended. */
  #watch({ signal, patienceMs }: Job, stop: (error: CoreError) => void): () => void {
    const { slow } = this.#options;
    const heed = (): (() => void) => onAbort(signal, () => stop(new CoreError("stopped")));
    let forget = slow ? undefined : heed();
    let isSlow = false;
    const turnSlow = (): void => {
      isSlow = true;
      this.#slow += 1;
      forget = heed();
      this.#admit();
    };
    const timers = [
      slow && setTimeout(turnSlow, slow.afterMs),
      patienceMs && setTimeout(() => stop(new CoreError("hung")), patienceMs),
    ];
    return () => {
      for (const timer of timers) clearTimeout(timer);
      forget?.();
      if (isSlow) this.#slow -= 1;
    };
  }

  #runOn(member: Member, job: Job): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const release = (keep: boolean): void => {
        unwatch();
        member.listener = undefined;
        if (keep && this.#idle.size < this.#options.size) this.#idle.add(member);
        else member.thread.terminate();
      };
      const fail = (error: Error): void => {
        release(false);
        reject(error);
      };
      const unwatch = this.#watch(job, fail);
      member.listener = (reply) => {
        if (reply.kind === "progress") return job.onProgress?.(reply.progress as never);
        if (reply.kind === "crash") return fail(new CoreError("crashed", reply.cause));
        if (reply.kind === "unreadable") return fail(new TypeError(reply.cause));
        if (reply.kind === "forbidden") return fail(new CoreError("unavailable"));
        release(reply.memoryBytes <= KEPT_MEMORY_BYTES);
        resolve(reply.answer);
      };
      try {
        member.thread.postMessage({ kind: "call", name: job.name, args: job.args });
      } catch (cause) {
        fail(new TypeError("An argument or an option is not plain data.", { cause }));
      }
    });
  }
}
