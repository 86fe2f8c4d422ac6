/** `<tuplab-frame>`, the whole of embed.html: a demo or a sheet set by the URL, which talks to its parent. */

import { CoreError } from "../core";
import { LinkError, parseHash, readFragment } from "../links/fragment";
import { SheetElement } from "../sheet/sheet";
import { Demo } from "./demo";
import { EmbedError, readSettings, SETTING_NAMES } from "./settings";

/** The messages hold only what the parent page put in or can see, so any origin may have them. */
function tellParent(message: object): void {
  if (window.parent !== window) window.parent.postMessage(message, "*");
}

async function elementFor(hash: string): Promise<Demo | SheetElement> {
  const fields = readFragment(hash);
  if (fields.has("sheet")) {
    const { theme } = readSettings((name) => fields.get(name) ?? null);
    return Object.assign(new SheetElement(), { z: fields.get("sheet"), theme });
  }
  const work = await parseHash(hash);
  if (!work) throw new LinkError("This address holds no problem. Add #code= and its text.");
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
    const content = await elementFor(hash).catch((error: unknown) => {
      if (
        !(error instanceof LinkError || error instanceof CoreError || error instanceof EmbedError)
      )
        throw error;
      const message = document.createElement("p");
      message.role = "alert";
      message.textContent = `Tuplab: ${error.message}`;
      return message;
    });
    if (hash === location.hash) this.replaceChildren(content);
  }
}
