/** The bar at the top of the page. */

import { css, html, nothing, type TemplateResult } from "lit";

export type Command =
  | "examples"
  | "new"
  | "open"
  | "save"
  | "drafts"
  | "embed"
  | "share"
  | "help"
  | "theme"
  | "write"
  | "addToSheet"
  | "mark"
  | "projector"
  | "manual";

export const headerStyles = css`
  header { padding: 0.4em 0.6em 0.4em 1em; border-bottom: 1px solid var(--line); gap: 0 0.1em; }
  h1 { margin-right: 0.7em; font-size: 1.3em; font-weight: 400; white-space: nowrap; }
  h1 a { text-decoration: none; }
  h1 span { font-family: var(--signs); line-height: 0; }
  .tagline { margin: 0.25em 0 0; color: var(--soft); font-size: 0.9em; font-style: italic; }
  nav { display: contents; }
  nav > a { padding: 0.45em 0.55em 0.35em; border-radius: 5px; font-size: 0.9em; line-height: 1.2; text-decoration: none; }
  nav > a:hover { background: var(--hover); }
  #menu {
    inset: 2.9em 0.6em auto auto; min-width: 11em; margin: 0; padding: 0.3em;
    border: 1px solid var(--line); border-radius: 8px;
    background: var(--paper); color: var(--ink); box-shadow: var(--shadow);
  }
  #menu button { display: block; width: 100%; text-align: left; }
  #menu hr { margin: 0.3em 0; border: 0; border-top: 1px solid var(--line); }
  @media (width < 56em) { .tagline { display: none; } }
  @media (width < 30em) {
    header { padding-inline: 0.6em 0.2em; gap: 0; }
    h1 { margin-right: 0; font-size: 1.1em; }
    nav > a, nav > button.quiet { padding-inline: 0.33em; font-size: 0.85em; }
  }
`;

export function header(
  inLessons: boolean,
  isDark: boolean,
  run: (command: Command) => void,
): TemplateResult {
  const button = (command: Command, label: string): TemplateResult =>
    html`<button class="quiet" @click=${() => run(command)}>${label}</button>`;
  const close = ({ currentTarget }: Event): void => (currentTarget as HTMLElement).hidePopover();
  return html`<header class="row control">
    <h1>
      <a href="#"><span class="cost" aria-hidden="true">⟨</span>Tuplab<span class="size" aria-hidden="true">⟩</span></a>
    </h1>
    <p class="tagline">How many steps can a rewrite system take?</p>
    <span class="push"></span>
    <nav aria-label="Main">
      ${inLessons ? html`<a href="#">Playground</a>` : html`<a href="#lesson">Lessons</a>`}
      ${button("examples", "Examples")} ${inLessons ? nothing : button("share", "Share")}
      <button class="quiet" popovertarget="menu">More</button>
      <div id="menu" popover @click=${close}>
        <div ?hidden=${inLessons}>
          ${button("new", "New")} ${button("open", "Open a file…")} ${button("save", "Save as .tup")}
          ${button("drafts", "Drafts…")} ${button("embed", "Embed…")}
          ${button("projector", "Projector")}
          <hr />
        </div>
        ${button("write", "Write a sheet")} ${inLessons ? nothing : button("addToSheet", "Add to the sheet")}
        ${button("mark", "Mark hand-ins")}
        <hr />
        ${button("theme", isDark ? "Light theme" : "Dark theme")} ${button("help", "Help")}
        ${button("manual", "Manual")}
      </div>
    </nav>
  </header>`;
}
