/** The Help dialog: every statement and expression in a line, with the way to the manual. */

import { html, type TemplateResult } from "lit";
import { STATEMENTS, type StatementKind } from "../editor/statements";
import { prose } from "../math/render";

const EXPRESSIONS: [code: string, meaning: string][] = [
  ["x*y, x^2, 2^x, x/2, x - 1", "Arithmetic. Subtraction stops at 0."],
  ["max, min, floor, ceil, log2", "Functions, as in `max(x, y)`."],
  ["if x >= 1 then y else 0", "A choice."],
  ["{a, b}, union(x, y)", "Sets of constants."],
  ["F.c(x), F.s(x)", "The cost of applying a function, and the size of its result."],
  ["map (\\x. s x) q", "In a rule or a start term, a lambda."],
  ["inf", "A size that promises nothing."],
  ["?", "A hole for the search to fill."],
  ["f x -> if p x then a else b", "In a rule, `if` and `let` become helper functions."],
  ["sum [1, 2]", "A start term may use numerals and lists."],
];

function row(examples: string[], meaning: unknown): TemplateResult {
  return html`<tr>
    <td>${examples.map((example) => html`<div><code>${example}</code></div>`)}</td>
    <td class="note">${meaning}</td>
  </tr>`;
}

function statement({ examples, meaning, page }: StatementKind): TemplateResult {
  return row(
    examples,
    html`${prose(meaning)} <a href="#manual=${page}" aria-label="More on ${examples[0] ?? ""}">More</a>`,
  );
}

export function help(): TemplateResult {
  return html`
    <p>
      Type a rewrite system and give each symbol a tuple: its <span class="cost">cost</span> bounds
      the steps of a call, and its <span class="size">size</span> bounds the result. Tuplab checks
      every rule as you type, and reads off a bound on the runtime. Or press <i>Search</i>
      (Ctrl+Enter), and it looks for the tuples itself. Point at a statement in the editor, or press
      F1 on it, to have it explained. The <a href="#manual">manual</a> has the rest.
    </p>
    <h3>Statements</h3>
    <table>${STATEMENTS.map(statement)}</table>
    <h3>Expressions and terms</h3>
    <table>${EXPRESSIONS.map(([code, meaning]) => row([code], prose(meaning)))}</table>
    <p>Files in the ARI, WST, XTC and Hermes formats can be pasted, opened or dropped too.</p>
    <p class="note">
      The method is from Liye Guo and Deivid Vale,
      <a href="https://doi.org/10.4204/EPTCS.376.5" rel="noreferrer" target="_blank"
        >Analyzing Innermost Runtime Complexity Through Tuple Interpretations</a
      >, called “the paper” here. Everything runs in your browser.
    </p>
  `;
}
