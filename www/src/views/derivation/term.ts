/** A term as a line of text, with its redexes marked. */

import { css, html, nothing, type TemplateResult } from "lit";
import type { TermNode } from "../../core";

export const termStyles = css`
  .term { min-height: 1.7em; margin: 0.5em 0 0.2em; font-size: 1.15em; line-height: 1.7; }
  .term .current { word-spacing: 0.12em; }
  .term .redex { border-bottom: 1.5px dashed var(--edge); cursor: pointer; }
  .term .next { border-bottom: 1.5px solid var(--ink); background: var(--marker); }
  .term .form { margin-left: 0.8em; font-size: 0.78em; }
  .term .tuple { float: right; margin-left: 1em; }
`;

function head({ label, role, repeat }: TermNode): TemplateResult {
  if (role === "variable") return html`<var>${label}</var>`;
  const power = repeat > 1 ? html`<span class="unseen">^</span><sup>${repeat}</sup>` : nothing;
  return html`<span class="symbol ${role}">${label}</span>${power}`;
}

const isLambda = ({ label }: TermNode): boolean => /^λ.*\. /.test(label);

/** A sign stands between its two arguments. */
const isInfix = ({ label, children }: TermNode): boolean =>
  children.length === 2 && !/[\p{L}\p{N}]/u.test(label);

/** Whether the term has a numeral or a list that stands for more than one symbol. */
export function isShortened(node: TermNode): boolean {
  return node.short == null ? node.children.some(isShortened) : node.short !== node.label;
}

/** `choose` is called with a redex that is clicked. The tree offers the same to the keyboard. */
export function term(
  node: TermNode,
  choose: (redex: TermNode) => void,
  inFull = false,
): TemplateResult {
  const isShort = ({ short }: TermNode): boolean => !inFull && short != null;
  if (isShort(node)) return html`<span class="symbol constructor">${node.short}</span>`;
  const args = node.children.map((child) => {
    const inner = term(child, choose, inFull);
    const binds = child.children.length ? isInfix(node) && !isInfix(child) : !isLambda(child);
    return isShort(child) || binds ? inner : html`(${inner})`;
  });
  const symbol = isLambda(node) && args.length ? html`(${head(node)})` : head(node);
  const whole = isInfix(node)
    ? html`${args[0]} ${symbol} ${args[1]}`
    : html`${symbol}${args.map((arg) => html` ${arg}`)}`;
  if (!node.moves.length && !node.next) return whole;
  const click = (event: Event): void => {
    event.stopPropagation();
    choose(node);
  };
  return html`<span class="redex ${node.next ? "next" : ""}" @click=${click}>${whole}</span>`;
}
