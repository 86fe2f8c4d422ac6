/** How a search went, told like a worked example. */

import { html, nothing, type TemplateResult } from "lit";
import type { Math as Formula, Trace, TracedAttempt, TracedStep } from "../../core";
import { count, display, math, prose } from "../../math/render";
import type { Folds } from "../fold";
import { statusMark } from "../shared";

function list(formulas: Formula[]): unknown[] {
  return formulas.map((formula, index) => html`${index ? ", " : ""}${math(formula)}`);
}

/** A heading with its content, left out where the trace kept no formulas for it. */
function part(title: string, formulas: unknown[], content: unknown): unknown {
  return formulas.length ? html`<h3>${title}</h3>${content}` : nothing;
}

function stepBody(step: TracedStep): TemplateResult {
  const { tuples, enumerated, constraints, objective, program, solution } = step;
  const dimensions = `${count(step.unknowns, "unknown")}, ${count(step.rows, "row")}`;
  const demands = constraints.map(
    ({ rule, inequality }) =>
      html`<div class="demand"><div>${math(rule)}</div><div>${math(inequality)}</div></div>`,
  );
  return html`
    ${step.revisitsCallees ? html`<p class="note">The callees' costs are chosen anew.</p>` : nothing}
    ${part("The shape, with unknown coefficients", tuples, tuples.map(display))}
    ${part("Fixed by enumeration", enumerated, html`<div class="display">${list(enumerated)}</div>`)}
    ${part("What each rule asks, for all sizes", constraints, demands)}
    <h3>Comparing coefficients gives a linear program (${dimensions})</h3>
    ${objective && html`<div class="display">minimise ${math(objective)}</div>`}
    ${program.map(display)}
    ${part("Its solution", solution, html`<div class="display">${list(solution)}</div>`)}
    ${step.solved ? nothing : html`<p>No solution was found.</p>`}
  `;
}

function attemptBody(attempt: TracedAttempt, key: string, folds: Folds): TemplateResult {
  const { constructors } = attempt;
  const [steps, more] = folds.page(key, attempt.steps);
  // A short attempt reads best as one text.
  const unfolded = attempt.chosen && steps.filter(({ solved }) => solved).length <= 2;
  const row = (step: TracedStep, index: number): TemplateResult =>
    folds.details(
      `${key}-${index}`,
      html`${statusMark(step.solved ? "holds" : "fails")}
        <span><span class=${step.goal}>${step.goal}</span> of ${list(step.symbols)}:
        <span class="soft">${step.shape}</span></span>`,
      () => stepBody(step),
      unfolded && step.solved,
    );
  return html`
    ${part("The sizes of the constructors", constructors, constructors.map(display))}
    ${part("The shapes tried", steps, html`<div class="rows">${steps.map(row)}</div>`)} ${more}
  `;
}

export function traceView({ components, attempts }: Trace, folds: Folds): TemplateResult {
  const [groups, moreGroups] = folds.page("components", components);
  const [shown, more] = folds.page("attempts", attempts);
  const row = (attempt: TracedAttempt, index: number): TemplateResult => {
    const outcome = attempt.degree == null ? "no bound" : `degree ${attempt.degree}`;
    return folds.details(
      `attempt-${index}`,
      html`${statusMark(attempt.degree == null ? "fails" : "holds")}
        <span>${prose(attempt.title)}
        <span class="soft">(${outcome}${attempt.chosen ? ", chosen" : ""})</span></span>`,
      () => attemptBody(attempt, `attempt-${index}`, folds),
      attempt.chosen,
    );
  };
  return html`
    <h2>How it went</h2>
    <p ?hidden=${components.length < 2}>
      Each function is treated after those that it calls:
      ${groups.map((symbols, index) => html`${index ? "; then " : ""}${list(symbols)}`)}.
    </p>
    ${moreGroups}
    <div class="rows">${shown.map(row)}</div>
    ${more}
  `;
}
