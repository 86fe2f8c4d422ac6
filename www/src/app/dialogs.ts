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
