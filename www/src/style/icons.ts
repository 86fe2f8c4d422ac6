/** Small line drawings. They are decoration: a word always stands beside one or names its button. */

import { html, type TemplateResult } from "lit";

const PATHS = {
  holds: "M2.5 8.5l3.5 4 7.5-9",
  fails: "M3.5 3.5l9 9m0-9l-9 9",
  undecided: "M5 5.5a3 3 0 1 1 4.4 2.6C8.4 8.7 8 9.2 8 10.5M8 13.4v.1",
  neutral: "M8 1.2a6.8 6.8 0 1 0 .01 0M8 7.5v4M8 4.7v.1",
  first: "M3.5 3v10M12.5 3l-6 5 6 5",
  back: "M10.5 3l-6 5 6 5",
  forward: "M5.5 3l6 5-6 5",
  last: "M12.5 3v10M3.5 3l6 5-6 5",
  play: "M4.5 3v10l8.5-5z",
  pause: "M5.5 3v10M10.5 3v10",
} as const;

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true" fill="none"
    stroke="currentColor" stroke-width="1.8" stroke-linecap="round" stroke-linejoin="round"
  ><path d=${PATHS[name]} /></svg>`;
}
