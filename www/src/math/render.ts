/**
 * Draws formulas as HTML. Unlike MathML it breaks across lines, which a phone needs.
 * Every string becomes a text node, so names stay text.
 */

import { css, html, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import type { Math as Formula } from "../core";
import { isolated } from "./direction";

/** A group of at most this many characters is never broken across lines. */
const UNBROKEN_LENGTH = 20;
const SEPARATORS = new Set([",", ";", "."]);
const TIGHT_OPERATORS = new Set(["·", "/", "λ"]);

export const mathStyles = css`
  .math { font-family: var(--serif); font-style: normal; overflow-wrap: anywhere; }
  .math .applied { word-spacing: 0.12em; }
  .math .unbroken { white-space: nowrap; }
  .math :is(var, .symbol, .word) { unicode-bidi: isolate; }
  .math var { padding-right: 0.04em; }
  .math .symbol { font-family: var(--sans); font-size: 0.83em; }
  .math .constructor { color: var(--data); }
  .math .cost .constructor, .math .size .constructor { color: inherit; }
  .math .defined { font-family: var(--mono); font-weight: 600; }
  .math .sign { font-family: var(--signs); line-height: 0; }
  .math .tight { padding-inline: 0.12em; }
  .math sub, .math sup { position: relative; font-size: 0.7em; line-height: 0; vertical-align: 0; }
  .math sub { top: 0.3em; padding-right: 0.06em; }
  .math sub .word { font-style: italic; }
  .math sup { top: -0.55em; }
  .math .fraction {
    display: inline-flex; flex-direction: column; margin-inline: 0.12em;
    font-size: 0.85em; line-height: 1.25; text-align: center; vertical-align: middle;
  }
  .math .matrix {
    display: inline-grid; gap: 0 0.7em; margin: 0.15em 0.1em; padding: 0.05em 0.45em;
    border: solid; border-width: 0 1px; border-radius: 0.5em / 40%;
    font-size: 0.9em; line-height: 1.25; text-align: center; text-indent: 0; vertical-align: middle;
  }
  .math .denominator { border-top: 1px solid; }
  .math .unseen { position: static; display: inline-block; margin: -1px; }
  .display { margin: 0.3em 0; padding-left: 2.2em; text-indent: -1.1em; }
  .display * { text-indent: 0; }
`;

function element(tag: string, className: string, children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children) node.append(child);
  return node;
}

function group(className: string, children: (Node | string)[]): HTMLElement {
  const node = element("span", className, children);
  node.classList.toggle("unbroken", (node.textContent ?? "").length <= UNBROKEN_LENGTH);
  return node;
}

/** Words for a screen reader, where only the layout says it. */
const spoken = (words: string): HTMLElement => element("span", "unseen", [words]);

/** Text fonts lack most signs outside Latin-1, and a mathematical font draws them best. */
const sign = (text: string): Node | string =>
  /[\u2190-\u2211\u2213-\u2bff]/.test(text) ? element("span", "sign", [text]) : text;

function operator(text: string): Node {
  if (SEPARATORS.has(text)) return document.createTextNode(`${text} `);
  if (TIGHT_OPERATORS.has(text)) return element("span", "tight", [sign(text)]);
  // As in print, a line breaks after an operator and never before it.
  return element("span", "", ["\u00a0", sign(text), " "]);
}

function matrix(rows: Formula[][]): HTMLElement {
  const cells = rows.flatMap((row) =>
    row.map((entry, index) =>
      element("span", "", [draw(entry), spoken(index + 1 < row.length ? ", " : "; ")]),
    ),
  );
  const node = element("span", "matrix", cells);
  node.style.gridTemplateColumns = `repeat(${rows[0]?.length ?? 1}, auto)`;
  return node;
}

function draw(formula: Formula): Node | string {
  switch (formula.kind) {
    case "number":
      return sign(formula.text);
    case "word":
      return element("span", "word", [sign(formula.text)]);
    case "variable":
      return element("var", "", [formula.name]);
    case "symbol":
      return element("span", `symbol ${formula.defined ? "defined" : "constructor"}`, [
        formula.name,
      ]);
    case "operator":
      return operator(formula.text);
    case "row":
      return group("", formula.items.map(draw));
    case "apply":
      return group("applied", formula.items.flatMap((item) => [" ", draw(item)]).slice(1));
    case "fenced":
      return group("", [sign(formula.open), draw(formula.body), sign(formula.close)]);
    case "subscript":
      return group("", [draw(formula.base), element("sub", "", [draw(formula.script)])]);
    case "superscript":
      return group("", [
        draw(formula.base),
        spoken("^"),
        element("sup", "", [draw(formula.script)]),
      ]);
    case "fraction":
      return element("span", "fraction", [
        element("span", "", [spoken("("), draw(formula.numerator), spoken(")/(")]),
        element("span", "denominator", [draw(formula.denominator), spoken(")")]),
      ]);
    case "matrix":
      return matrix(formula.rows);
    case "cost":
    case "size":
      return group(formula.kind, [draw(formula.body)]);
  }
}

/** A formula within a line of text. */
export function math(formula: Formula): unknown {
  return guard([formula], () => element("span", "math", [draw(formula)]));
}

/** A formula on a line of its own. */
export function display(formula: Formula): TemplateResult {
  return html`<div class="display">${math(formula)}</div>`;
}

/** Sets the n of a bound such as O(n²) as a variable. */
function withVariables(text: string): (Node | string)[] {
  const pieces = text.split(/(?<=[OΘΩ]\((?:log )?)n/);
  return pieces.flatMap((piece) => [element("var", "", ["n"]), ...isolated(piece)]).slice(1);
}

/** Raises the exponents of bounds such as O(n^k) and 2^O(n). */
function withBounds(text: string): (Node | string)[] {
  return text.split(/\^(k(?=\))|(?:2\^)?[OΘΩ]\(n\))/).flatMap((piece, index) => {
    const nodes = index % 2 ? withBounds(piece) : withVariables(piece);
    return index % 2 ? [element("span", "math", [spoken("^"), element("sup", "", nodes)])] : nodes;
  });
}

/** A sentence of the core's, in which backquotes mark pieces of the language. */
export function prose(text: string): (Node | string)[] {
  return text
    .split(/`([^`]*)`/)
    .flatMap((piece, index) =>
      index % 2 ? [element("code", "", isolated(piece))] : withBounds(piece),
    );
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
