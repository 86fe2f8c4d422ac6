/** `<tuplab-frame>`, the whole of embed.html: a demo set by the URL, which talks to its parent. */

import { CoreError } from "../core";
import { LinkError, parseHash, readFragment } from "../links/fragment";
import { Demo } from "./demo";
import { SETTING_NAMES } from "./settings";

/** The messages hold only what the parent page put in or can see, so any origin may have them. */
function tellParent(message: object): void {
  if (window.parent !== window) window.parent.postMessage(message, "*");
}

async function demoFor(hash: string): Promise<Demo> {
  const work = await parseHash(hash);
  if (!work) throw new LinkError("This address holds no problem. Add #code= and its text.");
  const fields = readFragment(hash);
  // A share link names one view, and works here too.
  if (fields.has("view") && !fields.has("views")) fields.set("views", work.view);
  const demo = new Demo();
  for (const name of SETTING_NAMES) {
    const value = fields.get(name);
    if (value !== undefined) demo.setAttribute(name, value);
  }
  demo.text = work.text;
  return demo;
}

export class Frame extends HTMLElement {
  connectedCallback(): void {
    this.addEventListener("tuplab-result", (event) =>
      tellParent({ type: "tuplab-result", ...(event as CustomEvent<object>).detail }),
    );
    new ResizeObserver(() =>
      tellParent({ type: "tuplab-height", height: Math.ceil(this.getBoundingClientRect().height) }),
    ).observe(this);
    window.addEventListener("hashchange", () => this.#open());
    void this.#open();
  }

  async #open(): Promise<void> {
    const { hash } = location;
    const content = await demoFor(hash).catch((error: unknown) => {
      if (!(error instanceof LinkError || error instanceof CoreError)) throw error;
      const message = document.createElement("p");
      message.role = "alert";
      message.textContent = `Tuplab: ${error.message}`;
      return message;
    });
    if (hash === location.hash) this.replaceChildren(content);
  }
}
