/** The long calls of one playground, so that its Stop button ends them all and no others. */

import type { ReactiveController, ReactiveControllerHost } from "lit";
import { type Answer, type Args, type CallName, type LongOptions, long } from "../core";
import { onAbort } from "../core/signals";

export class Jobs implements ReactiveController {
  readonly #host: ReactiveControllerHost;
  readonly #running = new Set<AbortController>();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    host.addController(this);
  }

  get busy(): boolean {
    return this.#running.size > 0;
  }

  async run<Name extends CallName>(
    name: Name,
    args: Args<Name>,
    options: LongOptions<Name> = {},
  ): Promise<Answer<Name>> {
    const job = new AbortController();
    const forget = onAbort(options.signal, () => job.abort());
    this.#running.add(job);
    this.#host.requestUpdate();
    try {
      return await long(name, args, { ...options, signal: job.signal });
    } finally {
      forget();
      this.#running.delete(job);
      this.#host.requestUpdate();
    }
  }

  stop(): void {
    for (const job of this.#running) job.abort();
  }

  hostDisconnected(): void {
    this.stop();
  }
}
