/** Importing this defines `<tuplab-demo>` and `<tuplab-sheet>`. */

import type { Mark } from "../core/generated/types.js";
import { defineElements } from "./define.js";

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

defineElements();
