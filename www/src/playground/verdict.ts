/** The one sentence that says where things stand. */

import { css, html, nothing, type TemplateResult } from "lit";
import type { Status } from "../core";
import { count, prose } from "../math/render";
import { icon } from "../style/icons";
import type { Analysis } from "./analysis";
import type { SearchState } from "./search-run";

export interface Verdict {
  tone: Status | "open";
  /** The first words, which stand out. */
  lead: string;
  rest: string;
}

export const verdictStyles = css`
  .verdict { position: relative; min-height: 3.9em; }
  .verdict .words {
    display: flex; gap: 0.45em; margin-bottom: 0.3em; font-size: var(--verdict-size, 1.27em);
    line-height: 1.27;
  }
  .verdict .words p { min-width: 0; margin: 0; }
  .verdict .words .icon { width: 0.9em; height: 0.9em; vertical-align: -0.1em; }
  .verdict .lead { font-weight: 600; }
  .verdict .open { color: var(--soft); }
  .verdict .words.long { font-size: 1.05em; }
  .verdict .past { animation: fade 0.1s 0.2s forwards; }
  @keyframes fade { to { opacity: 0.3; } }
`;

/** A verdict of more characters than this is set smaller. */
const LONG_VERDICT = 130;

const TONES = { compatible: "holds", incompatible: "fails", undecided: "undecided" } as const;

function fromSentences(tone: Verdict["tone"], sentences: string): Verdict {
  const [, lead = "", rest = sentences] = /^(.{0,40}?[.:])\s(.*)$/s.exec(sentences) ?? [];
  return { tone, lead, rest };
}

export function verdictOnText({ text, proof, diagnostics, mark }: Analysis): Verdict {
  if (!text.trim()) return { tone: "open", lead: "Nothing here yet.", rest: "Type some rules." };
  if (!proof) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const first = errors[0] && `Line ${errors[0].line}: ${errors[0].message}`;
    return {
      tone: "fails",
      lead: `The text has ${count(errors.length, "error")}.`,
      rest: first ?? "",
    };
  }
  const tone = proof.blank ? "open" : TONES[proof.verdict];
  if (!mark) return fromSentences(tone, proof.headline);
  if (mark.passed) return { tone, lead: "Solved.", rest: mark.message };
  return { tone: tone === "holds" ? "undecided" : tone, lead: "Not yet.", rest: mark.message };
}

/** What to say of a search, unless the text now holds its answer and speaks for itself. */
export function verdictOnSearch({
  phase,
  message,
  answer,
  inserted,
}: SearchState): Verdict | undefined {
  if (phase === "running") return { tone: "open", lead: "Searching…", rest: "" };
  if (phase === "failed") return { tone: "undecided", lead: "The search failed.", rest: message };
  if (inserted && (answer?.proof || answer?.lower === "exp")) return undefined;
  if (phase === "stopped")
    return { tone: "open", lead: "Stopped.", rest: answer?.summary ?? "No bound was found." };
  if (answer?.proof) return fromSentences("holds", answer.summary);
  return { tone: "undecided", lead: "MAYBE.", rest: answer?.summary ?? "" };
}

function words({ tone, lead, rest }: Verdict): TemplateResult {
  return html`<div class="words ${rest.length > LONG_VERDICT ? "long" : ""}">
    <span class=${tone}>${icon(tone)}</span>
    <p><span class="lead ${tone}">${prose(lead)}</span> ${prose(rest)}</p>
  </div>`;
}

/**
 * A verdict on an earlier text leaves the status at once. Its picture stays and fades, so that the
 * page does not flicker at every key.
 */
export function renderVerdict(verdict: Verdict, isPast: boolean): TemplateResult {
  return html`
    <div role="status" aria-busy=${isPast}>${isPast ? nothing : words(verdict)}</div>
    ${isPast ? html`<div class="past" aria-hidden="true">${words(verdict)}</div>` : nothing}
  `;
}
