/** The site's pages for homework, by their addresses. */

import { html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Theme } from "../playground/work";
import "../sheet/sheet";
import "./marking";
import "./writer";

export { addExercise } from "./draft";

/** `hash` is `#write`, `#mark`, or `#sheet=` and a packed sheet. */
export function homeworkPage(hash: string, theme: Theme): TemplateResult {
  if (hash === "#write") return html`<tuplab-writer .theme=${theme}></tuplab-writer>`;
  if (hash === "#mark") return html`<tuplab-marking></tuplab-marking>`;
  const packed = hash.slice("#sheet=".length);
  return html`${keyed(packed, html`<tuplab-sheet .z=${packed} .theme=${theme}></tuplab-sheet>`)}`;
}
