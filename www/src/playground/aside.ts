/** What a search found that is not in the text, with the button that puts it there. */

import { css, html, nothing, type TemplateResult } from "lit";
import type { ProveAnswer } from "../core";
import { prose } from "../math/render";
import type { Session } from "./session";

export const asideStyles = css`
  .aside { margin: 0 0 0.4em 1.9em; }
`;

/** The proof of the upper bound alone. Beyond polynomials there is only the full one to take it from. */
export function upperProof(answer: ProveAnswer | undefined): string | undefined {
  const full = answer?.fullProof?.replace(/^lower (loop|lemma) .*\n/gm, "");
  return answer?.proof ?? (full?.includes("\n[") ? full : undefined);
}

function offer(words: unknown, label: string, accept: () => void): TemplateResult {
  return html`<p class="aside note">
    ${words} <button class="link" @click=${accept}>${label}</button>
  </p>`;
}

export function renderAside(session: Session): TemplateResult | typeof nothing {
  const { text, answer, placement } = session.search.state ?? {};
  if (!answer || !placement || text !== session.text) return nothing;
  if (upperProof(answer) && placement === "aside") {
    const replace = (): void => void session.replaceTuples();
    return offer("Your own tuples are unchanged.", "Replace them with those found", replace);
  }
  if (answer.lower == null || session.analysis.value?.proof?.lower) return nothing;
  const words =
    upperProof(answer) && html`The search also found a lower bound. ${prose(answer.summary)}`;
  return offer(words, "Add the lower bound to the text", () => void session.addLowerBound());
}
