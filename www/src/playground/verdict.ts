/** The one sentence that says where things stand. */

import { css, html, nothing, type TemplateResult } from "lit";
import { isLoaded, type Mark, type MarkOutcome, type Status } from "../core";
import { count, prose } from "../math/render";
import { icon } from "../style/icons";
import type { Analysis } from "./analysis";
import type { SearchState } from "./search-run";
import type { Session } from "./session";

interface Verdict {
  tone: Status | "neutral";
  /** The first words, which stand out. */
  lead: string;
  rest?: string;
}

export const verdictStyles = css`
  .verdict { position: relative; min-height: 3.9em; }
  .verdict .words {
    display: flex; gap: 0.45em; margin-bottom: 0.3em; font-size: var(--verdict-size, 1.27em);
    line-height: 1.27;
  }
  .verdict .words.long { font-size: 1.05em; }
  .verdict .words p { min-width: 0; margin: 0; }
  .verdict .words .icon { width: 0.9em; height: 0.9em; vertical-align: -0.1em; }
  .verdict .lead { font-weight: 600; }
  .verdict .progress { margin: 0 0 0.4em 1.9em; }
  .verdict .past { animation: fade 0.1s 0.2s forwards; }
  @keyframes fade { to { opacity: 0.3; } }
`;

/** A verdict of more characters than this is set smaller. */
const LONG_VERDICT = 130;
const NAMED_SYMBOLS = 3;
const TONES = { compatible: "holds", incompatible: "fails", undecided: "undecided" } as const;

function fromSentences(tone: Verdict["tone"], sentences: string): Verdict {
  const [, lead = "", rest = sentences] = /^(.{0,40}?[.:])\s(.*)$/s.exec(sentences) ?? [];
  return { tone, lead, rest };
}

/** For the first lessons, which have taught neither compatibility nor bounds. */
function inBasics({ outcome, message }: Mark): string {
  const sentences: Partial<Record<MarkOutcome, string>> = {
    passed: "The tuples are true of every run.",
    bound_too_high: "The tuples are true, but a cost grows much faster than it has to.",
    incompatible: "The tuples do not agree with the rules.",
  };
  return sentences[outcome] ?? message;
}

function onText({ text, proof, diagnostics, mark }: Analysis, basics: boolean): Verdict {
  if (!text.trim())
    return {
      tone: "neutral",
      lead: mark ? "Not yet." : "Nothing here yet.",
      rest: "Type some rules.",
    };
  if (!proof) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const rest = errors[0] && `Line ${errors[0].line}: ${errors[0].message}`;
    return { tone: "fails", lead: `The text has ${count(errors.length, "error")}.`, rest };
  }
  const tone = proof.blank && proof.verdict === "undecided" ? "neutral" : TONES[proof.verdict];
  if (!mark) return fromSentences(tone, proof.headline);
  // The checker would offer the search here, which an exercise lacks.
  if (proof.blank && mark.outcome === "undecided" && !proof.lower && !proof.witnessFault) {
    return { tone, lead: "Not yet.", rest: "Write a tuple for each symbol." };
  }
  // The lead says it already, so the checker's one-word verdict is left out.
  const rest = (basics ? inBasics(mark) : mark.message).replace(/^\w+: (.)/, (_, first: string) =>
    first.toUpperCase(),
  );
  if (mark.passed) return { tone, lead: "Solved.", rest };
  return { tone: tone === "holds" ? "undecided" : tone, lead: "Not yet.", rest };
}

/** What to say of a search, unless the text now holds an answer that speaks for itself. */
function onSearch({ phase, message, answer, placement }: SearchState): Verdict | undefined {
  const isSettled = answer?.bound || answer?.lower === "exp";
  if (!placement) return { tone: "neutral", lead: "Searching…" };
  if (phase === "failed") return { tone: "undecided", lead: "The search failed.", rest: message };
  if (placement === "editor" && isSettled) return undefined;
  if (phase === "stopped") {
    return { tone: "neutral", lead: "Stopped.", rest: answer?.summary ?? "No bound was found." };
  }
  if (isSettled) return fromSentences(answer.bound ? "holds" : "neutral", answer.summary);
  const symbols = [...new Set(answer?.resisted.map(({ symbol }) => `\`${symbol}\``))];
  const names = new Intl.ListFormat("en").format(symbols.slice(0, NAMED_SYMBOLS));
  const lead = symbols.length ? `MAYBE: ${names} resisted.` : "MAYBE.";
  return { tone: "undecided", lead, rest: answer?.summary };
}

function current({ text, analysis, search }: Session, basics: boolean): [Verdict, isPast: boolean] {
  const { value, pending, failure } = analysis;
  const hasErrors = !pending && value && !value.proof;
  const ofSearch = search.state?.text === text && !hasErrors && onSearch(search.state);
  if (ofSearch) return [ofSearch, false];
  if (failure) return [{ tone: "undecided", lead: "No verdict.", rest: failure }, pending];
  if (value) return [onText(value, basics), pending];
  const rest = isLoaded() ? "" : "The checker is loading. You can edit meanwhile.";
  return [{ tone: "neutral", lead: "Checking…", rest }, false];
}

function words({ tone, lead, rest = "" }: Verdict): TemplateResult {
  return html`<div class="words ${rest.length > LONG_VERDICT ? "long" : ""}">
    <span class=${tone}>${icon(tone)}</span>
    <p><span class="lead ${tone}">${prose(lead)}</span> ${prose(rest)}</p>
  </div>`;
}

function progress({ message, answer }: SearchState): TemplateResult {
  return html`<p class="progress note">
    ${message} ${answer && html`<br />So far: ${prose(answer.summary)}`}
  </p>`;
}

/**
 * A verdict on an earlier text leaves the status at once. Its picture stays and fades, so that the
 * page does not flicker at every key.
 */
export function renderVerdict(session: Session, basics: boolean): TemplateResult {
  const [verdict, isPast] = current(session, basics);
  const { state } = session.search;
  return html`<div class="verdict">
    <div role="status" aria-busy=${isPast}>${isPast ? nothing : words(verdict)}</div>
    ${isPast ? html`<div class="past" aria-hidden="true">${words(verdict)}</div>` : nothing}
    ${isPast && session.checksSlowly ? html`<p class="progress note">Still checking…</p>` : nothing}
    ${state?.phase === "running" ? progress(state) : nothing}
  </div>`;
}
