/** Importing this defines `<tuplab-demo>` and `<tuplab-sheet>`. */

import type { Mark } from "../core/generated/types.js";
import "../sheet/sheet.js";
import { Demo } from "./demo.js";

export interface TuplabDemo extends HTMLElement {
  /** The text in the editor. Setting it starts afresh with that problem. */
  text: string;
}

declare global {
  interface HTMLElementTagNameMap {
    "tuplab-demo": TuplabDemo;
  }

  interface GlobalEventHandlersEventMap {
    "tuplab-result": CustomEvent<Mark & { text: string }>;
  }
}

if (!customElements.get("tuplab-demo")) customElements.define("tuplab-demo", Demo);
