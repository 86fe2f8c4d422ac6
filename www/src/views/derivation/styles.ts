/** The layout of the derivation view: as usual, for the first lessons, on a slide and on paper. */

import { css } from "lit";

export const derivationStyles = css`
  :host { display: block; container-type: inline-size; }
  .lead { margin: 0.8em 0 0.6em; column-gap: 1.2em; }
  .lead p { margin: 0 auto 0 0; }
  .step { min-height: 2.9em; margin: 0 0 0.3em; }
  .figures { display: grid; gap: 0.8em 1em; grid-template-columns: minmax(0, 1fr); align-items: start; }
  .canvas {
    height: var(--tree-height, min(23.8em, 55dvh)); overflow: auto; resize: vertical;
    border-radius: 6px; background: var(--panel);
  }
  @container (width > 34em) { .figures { grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); } }
  .suggestions { margin: 0.8em 0; gap: 0.2em 1.2em; align-items: baseline; }
  .suggestions code { overflow-wrap: anywhere; }

  :host([basics]) { padding-top: 0.8em; }
  :host([basics]) .figures { grid-template-columns: minmax(0, 1fr); }

  @media screen {
    :host([slide]) .outcome { display: flex; flex-direction: column; height: 100cqh; }
    :host([slide]) .lead { margin: 0.35em 0 0.25em; }
    :host([slide]) .term { margin: 0.1em 0 0; }
    :host([slide]) .step { min-height: 1.45em; }
    :host([slide]) .figures {
      flex: 1; grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr); align-items: stretch;
      min-height: 9em;
    }
    :host([slide]) .canvas { height: auto; resize: none; }
    :host([slide]) .tree { height: 100%; min-width: 0 !important; }
  }
  @media print {
    .canvas { height: auto; resize: none; break-inside: avoid; }
    .tree { min-width: 0 !important; }
  }
`;
