/** The menu that puts the question. It edits the text, so links and drafts carry the choice. */

import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Question } from "../core";
import type { Session } from "./session";

const QUESTIONS: (Question & { label: string })[] = [
  { rewriting: "innermost", start: "basic", label: "Innermost, basic terms" },
  { rewriting: "full", start: "basic", label: "Full rewriting, basic terms" },
  { rewriting: "innermost", start: "all", label: "Innermost, all terms" },
  { rewriting: "full", start: "all", label: "Full rewriting, all terms" },
];

export function renderQuestion(session: Session): unknown {
  const { value } = session.analysis;
  if (!value?.text.trim()) return nothing;
  const asked = value.proof?.question;
  const index = QUESTIONS.findIndex(
    ({ rewriting, start }) => rewriting === asked?.rewriting && start === asked.start,
  );
  const choose = ({ target }: Event): void => {
    const question = QUESTIONS[(target as HTMLSelectElement).selectedIndex];
    if (question) void session.ask({ rewriting: question.rewriting, start: question.start });
  };
  return html`<select aria-label="Question" title="Which derivations the bound is about"
    ?disabled=${!asked} @change=${choose}>
    ${QUESTIONS.map(({ label }, at) => html`<option .selected=${live(at === index)}>${label}</option>`)}
  </select>`;
}
