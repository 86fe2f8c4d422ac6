/** The parts of a proof that only show data. */

import { html, nothing, type TemplateResult } from "lit";
import type { LowerProof, ProofView, StepView, SymbolView } from "../../core";
import { type Table, tupleFormula, word } from "../../exhibits/exhibit";
import { isolated } from "../../math/direction";
import { display, math, prose } from "../../math/render";
import type { Folds } from "../fold";
import { paragraph, playButton, statusMark, tuple } from "../shared";

function tupleRow({
  head,
  tuple: value,
  refund,
  status,
  reason,
  bound,
  defined,
}: SymbolView): unknown {
  const remark = html`<div class="note">${statusMark(status)} ${paragraph(reason)}</div>`;
  return html`<tr>
    <th scope="row">${math(head)}</th>
    <td>
      ${value && html`=&nbsp;${math(value)}`} ${refund && html`<div>${math(refund)}</div>`}
      ${status === "holds" ? nothing : remark}
    </td>
    <td>${defined && bound ? math(bound.math) : nothing}</td>
  </tr>`;
}

const TITLES = { polynomial: "Polynomials", matrix: "Matrices", tuple: "Tuples" };

export function tuples({ symbols, kind }: ProofView, folds: Folds): TemplateResult {
  const [shown, more] = folds.page("tuples", symbols);
  const hasBounds = symbols.some(({ defined, bound }) => defined && bound);
  return html`
    <h2>${TITLES[kind ?? "tuple"]}</h2>
    <table class="tuples">
      <thead>
        <tr>
          <th scope="col">symbol</th>
          <th scope="col"><span class="math">=&nbsp;</span>${kind && kind !== "tuple" ? "value" : tuple({ cost: "cost", size: "size" })}</th>
          <th scope="col"><span class=${hasBounds ? "" : "unseen"}>steps</span></th>
        </tr>
      </thead>
      <tbody>${shown.map(tupleRow)}</tbody>
    </table>
    ${more}
  `;
}

export function tupleTable({ symbols, kind }: ProofView): Table {
  const rows = symbols.flatMap(({ head, tuple: value, refund, defined, bound }) => [
    [head, value ?? word("?"), (defined && bound?.math) || word("")],
    ...(refund ? [[word(""), refund, word("")]] : []),
  ]);
  const hasBounds = symbols.some(({ defined, bound }) => defined && bound);
  const meaning = kind ? word("interpretation") : tupleFormula({ cost: "cost", size: "size" });
  const heading = [word("symbol"), meaning, word(hasBounds ? "steps" : "")];
  return { kind: "table", alignments: ["end", "start", "start"], rows: [heading, ...rows] };
}

function step({ technique, sentence, before, after }: StepView): TemplateResult {
  return html`<li>
    <p><b class="technique">${technique.replace(/[-_]/g, " ")}.</b> ${prose(sentence)}</p>
    <dl class="change">
      <dt>before</dt>
      <dd>${math(before)}</dd>
      <dt>after</dt>
      ${after.map((rule) => html`<dd>${math(rule)}</dd>`)}
      ${after.length ? nothing : html`<dd class="soft">no rule</dd>`}
    </dl>
  </li>`;
}

export function steps(views: StepView[], folds: Folds): unknown {
  if (!views.length) return nothing;
  const [shown, more] = folds.page("steps", views);
  return html`<h2>First, the rules are changed</h2><ol>${shown.map(step)}</ol>${more}`;
}

function classes({ symbols, dataSizes, question }: ProofView, folds: Folds): TemplateResult {
  const [shown, more] = folds.page("classes", symbols);
  return html`
    <table>
      <thead>
        <tr><th>symbol</th><th class="cost">cost</th><th class="size">size</th></tr>
      </thead>
      ${shown.map(
        ({ head, costClass, sizeClass }) =>
          html`<tr><td>${math(head)}</td><td>${costClass}</td><td>${sizeClass}</td></tr>`,
      )}
    </table>
    ${more}
    <h3>On ${question.start === "all" ? "terms" : "data"} of <var>n</var> symbols</h3>
    <table>
      ${dataSizes.map(
        ({ sort, component, growth }) => html`<tr>
          <th scope="row">size <var>${isolated(component ?? "")}</var> of <code>${isolated(sort)}</code></th>
          <td>${math(growth)}</td>
        </tr>`,
      )}
    </table>
  `;
}

/** With one function, the verdict has said it all. */
export function functionBounds({ functionBounds: bounds }: ProofView, folds: Folds): unknown {
  if (bounds.length < 2) return nothing;
  const [shown, more] = folds.page("bounds", bounds);
  return html`<h2>Each function</h2>
    <ul class="row bounds">
      ${shown.map(({ symbol, bound }) => html`<li>${math(symbol)}: ${math(bound.math)}</li>`)}
    </ul>
    ${more}`;
}

export function upperBound(proof: ProofView, folds: Folds): unknown {
  if (!proof.bound) return nothing;
  return html`
    <h2>From the ${TITLES[proof.kind ?? "tuple"].toLowerCase()} to the bound</h2>
    ${proof.argument.map((phrases) => html`<p>${paragraph(phrases)}</p>`)}
    ${proof.kind ? nothing : folds.details("growth", "How fast each function grows", () => classes(proof, folds))}
  `;
}

export function lowerBound({ headline, paragraphs, startTerm }: LowerProof): TemplateResult {
  return html`
    <h2>Lower bound</h2>
    <p>${prose(headline)}</p>
    ${paragraphs.map(({ text, formulas }) => html`<p>${prose(text)}</p>${formulas.map(display)}`)}
    <p>${playButton(startTerm, "Play the witness")}</p>
  `;
}
