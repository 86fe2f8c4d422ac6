/** What stands under the editor: a notice, and the buttons. */

import { css, html, nothing, type TemplateResult } from "lit";
import { prose } from "../math/render";
import { renderQuestion } from "./question";
import type { Session } from "./session";

export const actionStyles = css`
  .notice p { margin: 0; padding: 0.45em 0.9em; background: var(--marker); font-size: 0.9em; }
  .actions { padding: 0.55em 0.8em; border-top: 1px solid var(--line); gap: 0.45em 0.9em; }
  .actions .start { flex: 1 1 14em; flex-wrap: nowrap; }
  .actions label { padding-top: 0.15em; color: var(--soft); white-space: nowrap; }
  .actions input { flex: 1; width: 6em; min-height: 2.37em; font: 0.76em var(--mono); }
`;

export function renderNotice({ notice }: Session): TemplateResult {
  const undo = notice?.undo && html`<button class="link" @click=${notice.undo}>Undo</button>`;
  return html`<div class="notice control" aria-live="polite">
    ${notice && html`<p>${prose(notice.message)} ${undo}</p>`}
  </div>`;
}

export function renderButtons(
  session: Session,
  maySearch: boolean,
  basics: boolean,
): TemplateResult {
  const proof = session.analysis.value?.proof;
  const lacksTuples = !basics && proof && !proof.bound && proof.symbols.some(({ tuple }) => !tuple);
  const isBusy = session.jobs.busy || session.search.running || session.checksSlowly;
  const search = html`<button class=${proof?.bound ? "" : "primary"} title="Look for an interpretation (Ctrl+Enter)"
    @click=${() => session.startSearch()}>Search</button>`;
  const blanks = html`<button @click=${() => session.addBlankTuples()}>Add blank tuples</button>`;
  return html`<div class="row">
    ${maySearch && !basics ? search : nothing}
    <button ?disabled=${!isBusy} @click=${() => session.stop()}>Stop</button>
    ${lacksTuples ? blanks : nothing} ${maySearch && !basics ? renderQuestion(session) : nothing}
  </div>`;
}

/** It is no form, since a sandboxed frame may not submit one. */
export function renderStartTerm(run: () => void): TemplateResult {
  return html`<div class="row start">
    <label for="start">Start term</label>
    <input id="start" autocomplete="off" autocapitalize="off" spellcheck="false"
      @keydown=${({ key }: KeyboardEvent) => key === "Enter" && run()} />
    <button @click=${run}>Run</button>
  </div>`;
}
