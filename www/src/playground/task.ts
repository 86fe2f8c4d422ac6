/** What an exercise asks for, in the core's words. */

import { html, nothing } from "lit";
import { prose } from "../math/render";
import type { Session } from "./session";

export function renderTask({ goalWords: { value, failure } }: Session): unknown {
  if (value) return html`<p class="goal note">${prose(value)}</p>`;
  return failure ? html`<p role="alert" class="fails">${prose(failure)}</p>` : nothing;
}
