/** The form that sets up a search. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { Kind, ShapeClass, Strategy } from "../../core";
import { type SearchSettings, SHAPE_NAMES } from "../../playground/search-run";

const STRATEGIES: Record<Strategy, string> = {
  pattern: "only the shapes that the rules suggest",
  progressive: "every shape, from the simplest up",
  blind: "shapes in a random order",
};

const KINDS: [Kind | null, string][] = [
  [null, "any"],
  ["polynomial", "polynomials"],
  ["matrix", "matrices"],
  ["tuple", "tuples"],
];

type NumberSetting = "components" | "degree" | "timeout" | "seed";

export function settingsForm(
  settings: SearchSettings,
  change: (change: Partial<SearchSettings>) => void,
): TemplateResult {
  const field = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
  const number = (name: NumberSetting, label: string, min: number, max: number): TemplateResult => {
    const set = (event: Event): void => {
      const value = Math.round(field(event).valueAsNumber);
      change(Number.isNaN(value) ? {} : { [name]: Math.min(max, Math.max(min, value)) });
    };
    return html`<label>${label}
      <input type="number" min=${min} max=${max} .value=${live(String(settings[name]))}
        @change=${set} />
    </label>`;
  };
  const shape = (name: ShapeClass): TemplateResult => {
    const others = settings.shapes.filter((shape) => shape !== name);
    const toggle = (event: Event): void =>
      change({ shapes: field(event).checked ? [...others, name] : others });
    return html`<label>
      <input type="checkbox" .checked=${settings.shapes.includes(name)} ?disabled=${!others.length}
        @change=${toggle} /> ${SHAPE_NAMES[name]}
    </label>`;
  };
  return html`<div class="settings">
    <div class="row">
      <label>Kind
        <select @change=${(event: Event) => change({ kind: (field(event).value || null) as Kind | null })}>
          ${KINDS.map(
            ([kind, name]) =>
              html`<option value=${kind ?? ""} .selected=${kind === settings.kind}>${name}</option>`,
          )}
        </select>
      </label>
      <label>Strategy
        <select @change=${(event: Event) => change({ strategy: field(event).value as Strategy })}>
          ${Object.keys(STRATEGIES).map(
            (name) => html`<option .selected=${name === settings.strategy}>${name}</option>`,
          )}
        </select>
      </label>
      <span class="note">${STRATEGIES[settings.strategy]}</span>
      ${settings.strategy === "blind" ? number("seed", "Seed", 0, 999_999) : nothing}
    </div>
    <div class="row" role="group" aria-label="Shapes">
      <span class="name">Shapes</span> ${(Object.keys(SHAPE_NAMES) as ShapeClass[]).map(shape)}
    </div>
    <div class="row">
      ${number("components", "Size components", 1, 32)} ${number("degree", "Highest degree", 0, 20)}
      ${number("timeout", "Seconds", 1, 600)}
    </div>
    <label>
      <input type="checkbox" .checked=${settings.paperOnly}
        @change=${(event: Event) => change({ paperOnly: field(event).checked })} />
      The paper's method only
      <span class="soft">(one interpretation of the rules as they are, and no lower bound)</span>
    </label>
  </div>`;
}
