/** The text beside its results where there is room, and above them where there is not. */

import { css } from "lit";

export const layout = css`
  :host { container-type: inline-size; --gutter: clamp(14px, 3cqi, 2.4em); }
  :host([compact]) {
    font-size: var(--tuplab-font-size, 16px);
    --gutter: clamp(12px, 2cqi, 1.3em); --verdict-size: 1.15em; --tree-height: 17em;
  }
  :host([fill]) { height: 100%; overflow: auto; }
  .frame { display: grid; grid-template-columns: minmax(0, 1fr); }

  .source {
    display: flex; flex-direction: column; min-height: 0;
    border-bottom: 1px solid var(--line); background: var(--panel);
  }
  tuplab-editor { flex: 1 1 auto; min-height: 7em; max-height: max(14em, 42dvh); }
  :host([compact]) tuplab-editor { max-height: 31em; }

  .results { display: flex; flex-direction: column; min-height: 0; }
  .head { padding: 1.1em var(--gutter) 0; }
  :host([compact]) .head { padding-top: 0.8em; }
  :host([compact]) .verdict { min-height: 3.2em; }
  #panel { position: relative; flex: 1; padding: 0 var(--gutter) 1.5em; outline-offset: -2px; }
  :host([compact]:not([fill])) #panel { max-height: 35em; overflow: auto; padding-bottom: 0.6em; }
  .frame.playless { --plays: none; --unplayed: inline; }
  slot[name="footer"]::slotted(*) { display: block; padding: 0.3em var(--gutter) 0.5em; text-align: right; }

  @container (width < 28em) {
    .frame { font-size: 0.93em; --verdict-size: 1.15em; }
  }
  @container (width >= 50em) {
    .frame { grid-template-columns: minmax(0, 42fr) minmax(0, 58fr); }
    .source { border-bottom: 0; border-right: 1px solid var(--line); }
    tuplab-editor, :host([compact]) tuplab-editor { max-height: none; }
    :host(:not([fill])) .source { max-height: 46em; }
    :host([fill]) .frame { height: 100%; grid-template-rows: minmax(0, 1fr); }
    :host([fill]) #panel { overflow: auto; }
    :host(:not([compact])) .head { padding-top: 1.5em; }
    #panel > *, .head > * { max-width: 46em; }
  }

  @media print {
    :host([fill]) { height: auto; overflow: visible; }
    .frame.frame, .frame .source, .frame .results { display: block; height: auto; border: 0; }
    .frame.frame { --plays: none; --unplayed: inline; }
    .frame :is(.source, tuplab-editor, #panel) { max-height: none !important; overflow: visible !important; }
    .frame tuplab-editor { display: block !important; }
    [role="tablist"], slot { display: none; }
  }
`;
