/** What a first visit says above its example. */

import { css, html, type TemplateResult } from "lit";

export const welcomeStyles = css`
  .welcome { margin: 0; padding: 0.55em 1em; border-bottom: 1px solid var(--line); gap: 0.4em 1.1em; }
  .welcome p { margin: 0; }
  .welcome a {
    padding: 0.35em 0.8em 0.25em; border-radius: 5px; background: var(--ink); color: var(--paper);
    font-size: 0.9em; text-decoration: none;
  }
  .welcome a:hover { background: var(--soft); }
  .welcome button.link { font-size: 0.9em; }
`;

export function welcome(openPaper: () => void): TemplateResult {
  return html`<section class="row welcome control" aria-label="Welcome">
    <p>Tuplab runs a program made of rewrite rules, and proves how many steps it can take.</p>
    <a href="#lesson=counting-steps">Start lesson 1</a>
    <button class="link" @click=${openPaper}>Open the paper’s example</button>
  </section>`;
}
