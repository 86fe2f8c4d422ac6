import { css } from "lit";

/** A column of text, with figures that are wider than it. */
export const pageStyles = css`
  :host { display: block; }
  .text { max-width: 37em; margin-inline: auto; padding-inline: 16px; font-size: 1.06em; line-height: 1.5; }
  .text p { margin: 0.75em 0; }
  .text h3 { margin-top: 1.6em; font-size: 1.2em; }
  .text code { white-space: nowrap; }
  .figure {
    width: min(60em, 100% - 16px); margin: 1.4em auto; overflow: clip;
    border: 1px solid var(--line); border-radius: 8px;
  }
`;
