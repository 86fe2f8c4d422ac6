/** What an element needs in someone else's page. */

import { css } from "lit";

/** For a root that draws everything inside `.frame`. */
export const guestStyles = css`
  :host { background: none; visibility: inherit; pointer-events: inherit; }
  /* A host's rules can reach the element itself, so nothing is inherited from it. */
  .frame {
    all: initial; display: block; box-sizing: border-box; height: 100%; overflow: auto;
    direction: ltr; visibility: inherit; pointer-events: inherit; color-scheme: inherit;
    border: 1px solid var(--line); border-radius: 8px; background: var(--paper);
    color: var(--ink); font: var(--tuplab-font-size, 16px) / 1.45 var(--serif);
  }
`;

/** Slide decks and book viewers take keys as their own shortcuts. */
export function keepKeysInside(element: HTMLElement): void {
  for (const type of ["keydown", "keypress", "keyup"]) {
    element.addEventListener(type, (event) => event.stopPropagation());
  }
}
