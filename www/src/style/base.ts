/** The look that all components share. Lengths are in px and em, since a host page owns rem. */

import { css } from "lit";

// Two lists, since the oldest supported browsers cannot choose within one value.
const light = css`
  color-scheme: light;
  --paper: #fffefb;
  --panel: #f8f6f0;
  --hover: #efece3;
  --line: #e0dcd0;
  --edge: #8c877a;
  --ink: #22211f;
  --soft: #625e55;
  --cost: #9c4600;
  --size: #0d5aa7;
  --data: #6b3f94;
  --holds: #1b6b42;
  --fails: #b01e3c;
  --undecided: #735c00;
  --marker: #fcefb4;
  --selection: #d5e3f3;
  --shadow: 0 10px 36px #3a331f26;
`;

const dark = css`
  color-scheme: dark;
  --paper: #191a1d;
  --panel: #1f2125;
  --hover: #2a2d33;
  --line: #363940;
  --edge: #7c808a;
  --ink: #e8e5de;
  --soft: #aaa8a2;
  --cost: #f5ab63;
  --size: #86bdf7;
  --data: #cdaef0;
  --holds: #7fd3a2;
  --fails: #ff98a8;
  --undecided: #e3cb6b;
  --marker: #453d17;
  --selection: #2b4160;
  --shadow: 0 10px 36px #000000a0;
`;

/** Colours and type, for a root element. Its `theme` attribute overrides the system's choice. */
export const theme = css`
  :host {
    all: initial;
    display: block;
    ${light}

    --serif: "STIX Two Text", Charter, Cambria, "Times New Roman", "STIX Two Math",
      "Cambria Math", serif;
    --signs: "STIX Two Math", "Cambria Math", "Latin Modern Math", "Noto Sans Math",
      "DejaVu Math TeX Gyre", math, serif;
    --sans: system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif;
    --mono: ui-monospace, "SF Mono", "Cascadia Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace;

    background: var(--paper);
    color: var(--ink);
    font: var(--tuplab-font-size, 18px) / 1.45 var(--serif);
  }
  @media (prefers-color-scheme: dark) { :host(:not([theme="light"])) { ${dark} } }
  :host([theme="dark"]) { ${dark} }
  :host([hidden]) { display: none; }
  @media print { :host { color-scheme: light !important; background: none; } }
`;

/** Text, controls, tables and dialogs. */
export const base = css`
  *, *::before, *::after { box-sizing: border-box; }
  [hidden] { display: none !important; }
  :focus-visible { outline: 2px solid var(--size); outline-offset: 2px; }

  h1, h2, h3, h4 { margin: 0; font-weight: 600; line-height: 1.2; }
  p { margin: 0.55em 0; overflow-wrap: anywhere; }
  a { color: inherit; text-underline-offset: 0.18em; text-decoration-color: var(--edge); }
  code, pre { font: 0.8em var(--mono); font-variant-ligatures: none; }
  pre { white-space: pre-wrap; overflow-wrap: anywhere; line-height: 1.5; }
  .soft { color: var(--soft); }
  .note { color: var(--soft); font-size: 0.9em; }
  .cost { color: var(--cost); }
  .size { color: var(--size); }
  .holds { color: var(--holds); }
  .fails { color: var(--fails); }
  .undecided { color: var(--undecided); }
  .icon { width: 1em; height: 1em; flex: none; vertical-align: -0.14em; }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em; }
  .push { margin-left: auto; }
  .unseen {
    position: absolute; width: 1px; height: 1px; overflow: hidden;
    clip-path: inset(50%); white-space: nowrap; -webkit-user-select: none; user-select: none;
  }

  button, select, input, textarea { font: inherit; font-size: 0.9em; color: var(--ink); }
  button, select, input:not([type="checkbox"], [type="radio"], [type="range"]), textarea {
    min-height: 2em; max-width: 100%; padding: 0.25em 0.8em 0.15em;
    border: 1px solid var(--edge); border-radius: 5px; background: var(--paper);
  }
  input:not([type="checkbox"], [type="radio"], [type="range"]), select { padding-inline: 0.5em; }
  input { accent-color: var(--ink); }
  input[aria-invalid="true"] { outline: 2px solid var(--fails); outline-offset: -1px; }
  label { font-size: 0.9em; }
  label > input, label > select { font-size: 1em; }
  button { cursor: pointer; line-height: 1.2; }
  button:hover { background: var(--hover); }
  button.primary { border-color: var(--ink); background: var(--ink); color: var(--paper); }
  button.primary:hover { background: var(--soft); }
  button.quiet { border-color: transparent; background: none; padding-inline: 0.55em; }
  button.quiet:hover { background: var(--hover); }
  button:disabled, button[aria-disabled="true"] { opacity: 0.4; cursor: default; }
  button.link {
    min-height: 0; padding: 0; border: 0; background: none; color: inherit; font-size: 1em;
    text-align: left; text-decoration: underline var(--edge); text-underline-offset: 0.18em;
  }

  summary { cursor: pointer; border-radius: 4px; }
  summary::marker { color: var(--edge); font-size: 0.8em; }
  table { border-collapse: collapse; }
  th, td { padding: 0.16em 1.1em 0.16em 0; text-align: left; vertical-align: baseline; }
  th:last-child, td:last-child { padding-right: 0; }
  th { font-weight: 400; }
  thead th { border-bottom: 1px solid var(--line); font-size: 0.9em; font-style: italic; }
  .scrolls { position: relative; overflow-x: auto; }

  dialog {
    width: min(56em, 100vw - 16px); max-width: none; max-height: calc(100dvh - 32px);
    padding: 1.2em clamp(14px, 3vw, 2em) 1.6em; border: 1px solid var(--line); border-radius: 10px;
    background: var(--paper); color: var(--ink); box-shadow: var(--shadow);
  }
  dialog::backdrop { background: #14120e80; }

  @media print {
    .control, button:not(.link), label, input, textarea { display: none !important; }
    h2, h3, summary { break-after: avoid; }
  }
`;
