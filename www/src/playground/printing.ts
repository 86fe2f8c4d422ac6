/** Whether the page is being printed, for the parts that draw more on paper than on screen. */

import type { ReactiveController, ReactiveControllerHost } from "lit";

const hosts = new Set<ReactiveControllerHost>();
let isPrinting = false;

/** Lit draws in microtasks, so it is done before the browser lays out the pages. */
function setPrinting(value: boolean): void {
  isPrinting = value;
  for (const host of hosts) host.requestUpdate();
}

window.addEventListener("beforeprint", () => setPrinting(true));
window.addEventListener("afterprint", () => setPrinting(false));

export class Printing implements ReactiveController {
  readonly #host: ReactiveControllerHost;

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    host.addController(this);
  }

  get active(): boolean {
    return isPrinting;
  }

  hostConnected(): void {
    hosts.add(this.#host);
  }

  hostDisconnected(): void {
    hosts.delete(this.#host);
  }
}
