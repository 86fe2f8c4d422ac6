import { css } from "lit";
import { mathStyles } from "../math/render";
import { base } from "../style/base";

/** A column of text, with figures that are wider than it. */
export const markdownStyles = [
  base,
  mathStyles,
  css`
    :host { display: block; }
    .text { max-width: 37em; margin-inline: auto; padding-inline: 16px; font-size: 1.06em; line-height: 1.5; }
    .text p, .text ul, .text ol, .text .scrolls { margin: 0.75em 0; }
    .text ul, .text ol { padding-left: 1.4em; }
    .text li p { margin: 0.3em 0; }
    .text li::marker { color: var(--soft); }
    .text .title { margin-bottom: 0.6em; font-size: 1.9em; font-weight: 400; }
    .text .heading { margin-top: 1.6em; font-size: 1em; }
    .text :is(h2, h3).heading { font-size: 1.2em; }
    .text :is(.title, .heading) { outline: none; overflow-wrap: anywhere; }
    .text code { display: inline-block; }
    .text pre { padding: 0.7em 0.9em; border-radius: 6px; background: var(--panel); }
    .text blockquote { margin: 0.75em 0; padding-left: 1em; border-left: 3px solid var(--line); }
    .text hr { margin: 1.5em 0; border: 0; border-top: 1px solid var(--line); }
    .text img { max-width: 100%; }
    .text table { font-size: 0.92em; }
    .text .center { text-align: center; }
    .text .right { text-align: right; }
    .formulas { margin: 0.9em 0; }
    .figure {
      width: min(60em, 100% - 16px); margin: 1.4em auto; overflow: clip;
      border: 1px solid var(--line); border-radius: 8px;
    }
  `,
];
