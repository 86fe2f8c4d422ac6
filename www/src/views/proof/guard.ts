/** A proof by outcomes and costs, for loops that a test guards. */

import { html, nothing, type TemplateResult } from "lit";
import type { GuardCheck, GuardProof, GuardStatement, Phrase } from "../../core";
import { math, prose } from "../../math/render";
import type { Folds } from "../fold";
import { paragraph, statusMark } from "../shared";

function check({ rule, given, claim, status }: GuardCheck): TemplateResult {
  return html`<li class="line">
    ${statusMark(status)}
    <div>
      ${math(rule)}
      <div class="note">${paragraph(given)}${given.length ? ": " : ""}${paragraph(claim)}</div>
    </div>
  </li>`;
}

function section(
  title: string,
  about: Phrase[],
  statements: GuardStatement[],
  folds: Folds,
): unknown {
  if (!statements.length) return nothing;
  const [shown, more] = folds.page(title, statements);
  const row = ({ lines, status, summary, checks }: GuardStatement, index: number): TemplateResult =>
    folds.details(
      `${title}-${index}`,
      html`${statusMark(status)} <span>${lines.map((line) => html`<div>${math(line)}</div>`)}</span>`,
      () => html`<p>${prose(summary)}</p><ul>${checks.map(check)}</ul>`,
      status === "fails",
    );
  return html`<h2>${title}</h2>
    <p class="note">${paragraph(about)}</p>
    <div class="rows">${shown.map(row)}</div>
    ${more}`;
}

export function guardProof(proof: GuardProof, folds: Folds): TemplateResult {
  return html`${section("Outcomes", proof.aboutOutcomes, proof.outcomes, folds)}
  ${section("Costs", proof.aboutCosts, proof.costs, folds)}`;
}
