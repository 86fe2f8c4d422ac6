/** Under the verdict: what the core can prove about why it is so, and hints on request. */

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { type Advice, type AdviceRequest, type EndedSearch, type Remark, unasked } from "../core";
import { paragraph, playButton, viewStyles } from "../views/shared";
import { Latest } from "./latest";
import type { Session } from "./session";

/** A diagnosis runs the program, so it waits until the typing has paused. */
const PAUSE_MS = 350;

function remark({ text, startTerm }: Remark): TemplateResult {
  return html`${paragraph(text)} ${startTerm && playButton(startTerm, "Play it.", "link")} `;
}

@customElement("tuplab-advice")
export class AdviceElement extends LitElement {
  static override styles = [
    viewStyles,
    css`
      :host { display: block; font-size: 0.95em; }
      p, ol { margin: 0 0 0.45em; }
      ol { padding-left: 1.3em; list-style: decimal; }
      li { margin: 0.25em 0; }
      li::marker { color: var(--soft); }
      code { overflow-wrap: anywhere; }
    `,
  ];

  /** A text that reads without errors, or nothing while there is none to speak of. */
  @property({ attribute: false }) text: string | undefined;
  @property({
    attribute: false,
    hasChanged: (now, was) => JSON.stringify(now) !== JSON.stringify(was),
  })
  request!: AdviceRequest;
  @property({ type: Boolean }) hints = false;
  @state() private hintsShown = 0;

  readonly #advice = new Latest<Advice | undefined>(this);

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("text") && !changed.has("request")) return;
    const { text, request } = this;
    this.#advice.ask(async (signal) => {
      const outcome =
        text === undefined ? undefined : await unasked(signal, "advise", text, request);
      if (!outcome?.ok) return undefined;
      // Hints stay open while the student works on them, and close once nothing is left to mend.
      if (!outcome.value.hints.length) this.hintsShown = 0;
      return outcome.value;
    }, PAUSE_MS);
  }

  override render(): unknown {
    const { value, pending } = this.#advice;
    const { remarks = [], hints = [] } = value ?? {};
    const shown = this.hints ? hints.slice(0, this.hintsShown) : [];
    const first = remarks.length ? "What should I change?" : "Where do I begin?";
    return html`<div class=${pending ? "stale" : ""} aria-live="polite" aria-busy=${pending}>
      ${remarks.length ? html`<p class="remarks">${remarks.map(remark)}</p>` : nothing}
      ${shown.length ? html`<ol>${shown.map((hint) => html`<li>${remark(hint)}</li>`)}</ol>` : nothing}
      ${
        this.hints && hints.length
          ? html`<p class="control"><button class="link soft" aria-disabled=${shown.length === hints.length}
              @click=${() => (this.hintsShown = Math.min(hints.length, shown.length + 1))}>${shown.length ? "Tell me more" : first}</button></p>`
          : nothing
      }
    </div>`;
  }
}

/** The search that has run to its end on the present text, unless its proof was left aside. */
function endedSearch({ text, search: { state } }: Session): EndedSearch | null {
  if (state?.text !== text || state.phase !== "finished" || !state.answer) return null;
  const { proof, resisted, stop } = state.answer;
  if (!state.placement || (proof && state.placement === "aside")) return null;
  return { resisted: resisted[0]?.symbol ?? null, outOfTime: stop === "time_ran_out" };
}

export function renderAdvice(
  session: Session,
  goal: string | undefined,
  hints: boolean,
): TemplateResult {
  const { value, pending } = session.analysis;
  const search = endedSearch(session);
  const proof = pending || session.search.running ? undefined : value?.proof;
  const isJudged = proof && (search || !proof.blank || proof.witnessFault);
  const isOther = value?.mark?.outcome === "rules_changed";
  // A lower bound that the search found counts, although it is not in the text.
  const found = search && session.search.state?.answer;
  const text = (found?.lower != null && found.fullProof) || session.text;
  return html`<tuplab-advice .text=${isJudged && !isOther ? text : undefined}
    .request=${{ goal: goal ?? null, search }} ?hints=${hints}></tuplab-advice>`;
}
