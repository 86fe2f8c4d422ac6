/** The row of tabs that chooses a view. */

import { css, html, type TemplateResult } from "lit";
import type { ViewName } from "./work";

/** No tab is called Search, which is the name of a button. */
export const VIEW_TITLES: Record<ViewName, string> = {
  proof: "Proof",
  derivation: "Derivation",
  growth: "Growth",
  search: "Solver",
};

export const tabStyles = css`
  [role="tablist"] { display: flex; gap: clamp(0.9em, 3cqi, 1.8em); border-bottom: 1px solid var(--line); }
  button[role="tab"] {
    margin-bottom: -1px; padding: 0.4em 0; border: 0; border-bottom: 2px solid transparent;
    border-radius: 0; background: none; color: var(--soft); font-size: 1em;
  }
  button[role="tab"]:hover { color: var(--ink); }
  button[role="tab"][aria-selected="true"] { border-color: var(--ink); color: var(--ink); }
`;

export function renderTabs(
  views: readonly ViewName[],
  current: ViewName,
  select: (view: ViewName) => void,
): TemplateResult {
  const move = (event: KeyboardEvent): void => {
    const at = views.indexOf(current);
    const targets: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: at + 1,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const view = target === undefined ? undefined : views.at(target % views.length);
    if (!view) return;
    event.preventDefault();
    select(view);
    (event.currentTarget as HTMLElement).querySelector<HTMLElement>(`#tab-${view}`)?.focus();
  };
  return html`<div role="tablist" aria-label="Views" ?hidden=${views.length < 2} @keydown=${move}>
    ${views.map(
      (view) => html`<button role="tab" id="tab-${view}" aria-controls="panel"
        aria-selected=${view === current} tabindex=${view === current ? 0 : -1}
        @click=${() => select(view)}>${VIEW_TITLES[view]}</button>`,
    )}
  </div>`;
}
