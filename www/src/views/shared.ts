/** The base and the small pieces that the views share. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import type { Diagnostic, NodeTuple, Phrase, Status } from "../core";
import { isolated } from "../math/direction";
import { math, mathStyles, prose } from "../math/render";
import { request } from "../playground/events";
import type { Jobs } from "../playground/jobs";
import { base } from "../style/base";
import { icon } from "../style/icons";

export const viewStyles = [
  base,
  mathStyles,
  css`
    h2 { margin: 1.15em 0 0.35em; font-size: 1.1em; }
    h3 { margin: 0.9em 0 0.25em; font-size: 1em; font-style: italic; font-weight: 400; }
    ul, ol { margin: 0.4em 0; padding: 0; list-style: none; }
    details > .body {
      margin: 0.2em 0 0.8em 0.3em; padding-left: clamp(0.6em, 2cqi, 1.1em);
      border-left: 1px solid var(--line);
    }
    summary { padding-block: 0.12em; }
    summary:hover { background: var(--panel); }
    .rows summary { display: flex; gap: 0.55em; align-items: baseline; }
    .rows summary::after {
      content: ""; flex: none; width: 0.4em; height: 0.4em; margin: 0 0.4em 0 auto;
      border: solid var(--edge); border-width: 0 1.5px 1.5px 0; transform: rotate(-45deg);
    }
    .rows [open] > summary::after { transform: translateY(-0.15em) rotate(45deg); }
    .rows summary::-webkit-details-marker { display: none; }
    .line { display: flex; gap: 0.55em; align-items: baseline; }
    .line > * { min-width: 0; }
    .line > .status { flex: none; }
    .messages li { margin: 0.7em 0; }
    .messages p { margin: 0 0 0.3em; }
    /* A playground that offers no derivation sets these two. */
    .plays { display: var(--plays, revert); }
    .unplayed { display: var(--unplayed, none); }
    @media print { .rows summary::after { display: none; } }
    .stale { opacity: 0.35; transition: opacity 0.1s 0.15s; }
  `,
];

/** A view that asks the core about a text of its own accord. */
export class ViewElement extends LitElement {
  /** A text that reads without errors. */
  @property({ attribute: false }) text = "";
  @property({ attribute: false }) jobs!: Jobs;
}

export function paragraph(phrases: Phrase[]): unknown[] {
  return phrases.map((phrase) => (phrase.kind === "text" ? prose(phrase.text) : math(phrase.math)));
}

/** A tuple whose halves are plain text. The value of a polynomial has no size. */
export function tuple({ cost, size }: NodeTuple): TemplateResult {
  if (!size) return html`<span class="math tuple cost" title="value">${isolated(cost)}</span>`;
  return html`<span class="math tuple"
    ><span class="sign">⟨</span><span class="cost" title="cost">${isolated(cost)}</span>,
    <span class="size" title="size">${isolated(size)}</span><span class="sign">⟩</span></span
  >`;
}

export function statusMark(status: Status): TemplateResult {
  return html`<span class="status ${status}" role="img" aria-label=${status} title=${status}
    >${icon(status)}</span
  >`;
}

export function notes(sentences: string[]): TemplateResult[] {
  return sentences.map((sentence) => html`<p class="note">${prose(sentence)}</p>`);
}

/** A button that shows the derivation from `term`. */
export function playButton(term: string, label: unknown, className = ""): TemplateResult {
  const play = (event: Event): void => request(event, "run-term", term);
  return html`<button class="plays ${className}" @click=${play}>${label}</button>`;
}

export function failure(message: string, retry: () => void): TemplateResult {
  return html`<p role="alert">${message} <button class="link" @click=${retry}>Try again</button></p>`;
}

const SEVERITY_CLASS = { error: "fails", warning: "undecided", note: "soft" } as const;

function message({ severity, line, column, range, fixes, message }: Diagnostic): TemplateResult {
  const reveal = (event: Event): void => request(event, "reveal-range", range);
  return html`<li>
    <p>
      <button class="link" @click=${reveal}
        ><span class=${SEVERITY_CLASS[severity]}>Line ${line}, column ${column}</span></button
      >${severity === "error" ? "" : ` (${severity})`}: ${prose(message)}
    </p>
    <div class="row">
      ${fixes.map(
        ({ label, edits }) =>
          html`<button @click=${(event: Event) => request(event, "apply-edits", edits)}
            >${prose(label)}</button
          >`,
      )}
    </div>
  </li>`;
}

/** Messages about the text, each with a link to its place and a button for each fix. */
export function messages(diagnostics: Diagnostic[]): unknown {
  return diagnostics.length ? html`<ul class="messages">${diagnostics.map(message)}</ul>` : nothing;
}

/** Messages about something other than the text, such as a start term. */
export function refusals(diagnostics: Diagnostic[]): TemplateResult {
  return html`<div role="alert">
    ${diagnostics.map(({ message }) => html`<p class="fails">${prose(message)}</p>`)}
  </div>`;
}
