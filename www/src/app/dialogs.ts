/** The contents of the page's dialogs. */

import { css, html, type TemplateResult } from "lit";
import { prose } from "../math/render";
import { allDrafts, type Draft } from "./drafts";
import { type Example, GALLERY } from "./examples";

export const dialogStyles = css`
  dialog h2 { font-size: 1.45em; font-weight: 400; }
  dialog h3 {
    margin: 1.3em 0 0.4em; padding-bottom: 0.25em; border-bottom: 1px solid var(--line);
    font-size: 1em; font-style: italic; font-weight: 400;
  }
  dialog ul { margin: 0; padding: 0; list-style: none; }
  dialog.narrow { width: min(36em, 100vw - 16px); }
  dialog input { width: 100%; font: 0.75em var(--mono); }
  .cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(14em, 1fr)); gap: 0.1em 0.6em; }
  button.card {
    display: flex; flex-direction: column; width: 100%; height: 100%; min-width: 0;
    padding: 0.45em 0.55em; font-size: 1em; text-align: left; overflow-wrap: anywhere;
  }
  .cards, .drafts { margin-inline: -0.55em; }
  td code { white-space: nowrap; }
  @media (width < 34em) { td { display: block; padding: 0; } td.note { margin-bottom: 0.5em; } }
  .card b { font-weight: 600; }
  .drafts li { display: flex; align-items: center; }
`;

function card(title: string, note: string, open: () => void): TemplateResult {
  return html`<button class="quiet card" @click=${open}>
    <b>${title}</b> <span class="note">${prose(note)}</span>
  </button>`;
}

export function gallery(open: (example: Example) => void): TemplateResult[] {
  return GALLERY.map(
    ([heading, examples]) => html`<h3>${heading}</h3>
      <ul class="cards">
        ${examples.map((example) => html`<li>${card(example.title, example.shows, () => open(example))}</li>`)}
      </ul>`,
  );
}

/** The first line that says anything, without the sign of a comment. */
export function titleOf(text: string): string {
  return /[^\s#;].{0,59}/u.exec(text)?.[0].trim() ?? "Empty";
}

export function draftList(
  open: (draft: Draft) => void,
  remove: (draft: Draft) => void,
): TemplateResult {
  const drafts = allDrafts().filter(({ edited, text }) => edited && text.trim());
  const row = (draft: Draft): TemplateResult => {
    const title = titleOf(draft.text);
    const saved = new Date(draft.saved).toLocaleString([], {
      dateStyle: "medium",
      timeStyle: "short",
    });
    return html`<li>
      ${card(title, saved, () => open(draft))}
      <button class="quiet" aria-label="Delete ${title}" @click=${() => remove(draft)}>Delete</button>
    </li>`;
  };
  return html`
    <p class="note">Every text that you edit is kept here, in this browser.${drafts.length ? "" : " There is none yet."}</p>
    <ul class="drafts">${drafts.map(row)}</ul>
  `;
}

export function linkToCopy(address: string): TemplateResult {
  const select = ({ target }: Event): void => (target as HTMLInputElement).select();
  return html`<p>This page may not copy for you, so here is the link.</p>
    <input aria-label="Link" readonly .value=${address} @focus=${select} />`;
}

const SYNTAX: [code: string, meaning: string][] = [
  ["s : nat -> nat", "A symbol and its type. Names with no type are variables."],
  ["vars x y", "Or leave the types out, and name the variables."],
  [
    "add x (s y) -> s (add x y)",
    "A rule. `add(x, s(y))` reads the same, and `->=` makes a step free.",
  ],
  ["[add] x y = <y + 1, x + y>", "A tuple: the cost, then the size."],
  ["size list = (l, m)", "Two size components, read as `q.l` and `q.m`."],
  ["x*y, x^2, 2^x, x/2, x - 1", "Arithmetic. Subtraction stops at 0."],
  ["max, min, floor, ceil, log2", "Functions, as in `max(x, y)`."],
  ["inf", "A size that promises nothing."],
  ["?", "A hole for the search to fill."],
  ["sum [1, 2]", "A start term may use numerals and lists."],
];

export function help(): TemplateResult {
  return html`
    <p>
      Type a rewrite system and give each symbol a tuple: its <span class="cost">cost</span> bounds
      the steps of a call, and its <span class="size">size</span> bounds the result. Tuplab checks
      every rule as you type, and reads off a bound on the innermost runtime. Or press
      <i>Search</i> (Ctrl+Enter), and it looks for the tuples itself.
    </p>
    <h3>The language</h3>
    <table>
      ${SYNTAX.map(([code, meaning]) => html`<tr><td><code>${code}</code></td><td class="note">${prose(meaning)}</td></tr>`)}
    </table>
    <p>Files in the ARI, WST, XTC and Hermes formats can be pasted, opened or dropped too.</p>
    <p class="note">
      The method is from Liye Guo and Deivid Vale,
      <a href="https://doi.org/10.4204/EPTCS.376.5" rel="noreferrer" target="_blank"
        >Analyzing Innermost Runtime Complexity Through Tuple Interpretations</a
      >, called “the paper” here. Everything runs in your browser.
      <a href="licenses.md" target="_blank">Licences</a>
    </p>
  `;
}
