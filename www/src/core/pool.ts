/** A queue of calls over a bounded number of workers, which start when they are first needed. */

import { CoreError } from "./error";
import type { CallName, Reply, Request } from "./protocol";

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
  /** Starts a worker and sends it the module. */
  spawn: () => Promise<Worker>;
  /** How long one call may run before its worker counts as hung. */
  patienceMs?: number;
}

export class Pool {
  readonly #options: PoolOptions;
  readonly #idle: Worker[] = [];
  readonly #waiting: (() => void)[] = [];
  #busy = 0;

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  /** Rejects only with a `CoreError`. Aborting a running job ends its worker and no other. */
  async run(job: Job): Promise<unknown> {
    await this.#takeTurn(job.signal);
    try {
      return await this.#runOn(this.#idle.pop() ?? (await this.#spawn()), job);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy -= 1;
    }
  }

  #takeTurn(signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(start), 1);
        reject(new CoreError("stopped"));
      };
      const start = (): void => {
        signal?.removeEventListener("abort", leave);
        resolve();
      };
      if (signal?.aborted) {
        reject(new CoreError("stopped"));
      } else if (this.#busy < this.#options.size) {
        this.#busy += 1;
        resolve();
      } else {
        this.#waiting.push(start);
        signal?.addEventListener("abort", leave);
      }
    });
  }

  async #spawn(): Promise<Worker> {
    try {
      const worker = await this.#options.spawn();
      // One that fails while idle must not be handed the next job.
      worker.addEventListener("error", () => {
        if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
        worker.terminate();
      });
      return worker;
    } catch (cause) {
      throw new CoreError("unavailable", cause);
    }
  }

  #runOn(worker: Worker, { name, args, signal, onProgress }: Job): Promise<unknown> {
    if (signal?.aborted) {
      this.#idle.push(worker);
      throw new CoreError("stopped");
    }
    return new Promise((resolve, reject) => {
      const { patienceMs } = this.#options;
      const timer = patienceMs && setTimeout(() => fail(new CoreError("hung")), patienceMs);
      const stop = (): void => fail(new CoreError("stopped"));
      const release = (keep: boolean): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", stop);
        worker.onmessage = worker.onmessageerror = worker.onerror = null;
        if (keep) this.#idle.push(worker);
        else worker.terminate();
      };
      const fail = (error: CoreError): void => {
        release(false);
        reject(error);
      };
      signal?.addEventListener("abort", stop);
      // A worker that the host's policy forbids gives a bare event, with no message.
      worker.onerror = ({ message }) =>
        fail(new CoreError(message ? "crashed" : "unavailable", message));
      worker.onmessageerror = () => fail(new CoreError("crashed"));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (data.kind === "progress") return onProgress?.(data.progress as never);
        if (data.kind === "crash") return fail(new CoreError("crashed", data.cause));
        release(data.memoryBytes <= KEPT_MEMORY_BYTES);
        resolve(data.answer);
      };
      try {
        worker.postMessage({ kind: "call", name, args } satisfies Request);
      } catch (cause) {
        fail(new CoreError("crashed", cause));
      }
    });
  }
}
