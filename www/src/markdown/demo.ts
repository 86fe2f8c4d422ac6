/** A live figure in Markdown. */

import { html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { EmbedError, readSettings } from "../embed/settings";
import "../playground/playground";
import type { Theme } from "../playground/work";

const NAMES = ["views", "start", "locked"];

/** Each value runs up to the next `name=`, so it may hold spaces. */
function settingsIn(info: string): Map<string, string> {
  const fields = info.split(/(?<=^demo)\s+|\s+(?=[a-z]+=)/).slice(1);
  const settings = new Map<string, string>();
  for (const [name = "", ...value] of fields.map((field) => field.split("="))) {
    if (!NAMES.includes(name)) {
      throw new EmbedError(`A demo has no setting "${name}". Choose from ${NAMES.join(", ")}.`);
    }
    settings.set(name, value.join("=").replace(/^"|"$/g, ""));
  }
  return settings;
}

/** `info` is what follows the opening fence, as in `demo views=proof start=dbl 3`. */
export function demo(info: string, text: string, theme: Theme, basics = false): TemplateResult {
  try {
    const written = settingsIn(info);
    const { views, start, locked } = readSettings((name) => written.get(name) ?? null);
    return html`<div class="figure">
      <tuplab-playground compact .text=${`${text}\n`} .views=${guard([info], () => views)}
        .start=${start} .locked=${locked} .theme=${theme} .basics=${basics}></tuplab-playground>
    </div>`;
  } catch (error) {
    if (!(error instanceof EmbedError)) throw error;
    return html`<div class="text"><p role="alert" class="fails">${error.message}</p></div>`;
  }
}
