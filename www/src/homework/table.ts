/** The marks of a class: each student against each exercise, and the rules that failed most. */

import { css, html, nothing, type TemplateResult } from "lit";
import type { ClassMarks, ExerciseMarks, MarkedAnswer, StudentMarks } from "../core";
import { encodeField } from "../links/address";
import { count, prose } from "../math/render";
import { download, fileName } from "../playground/download";

/** Without it, Excel misreads every name that is not ASCII. */
const BYTE_ORDER_MARK = "\ufeff";
const FAILURES_SHOWN = 3;

export const tableStyles = css`
  .marks { width: 100%; margin-top: 0.8em; font-size: 0.9em; }
  .marks tbody tr { border-bottom: 1px solid var(--line); }
  .marks :is(th, td) { padding-block: 0.35em; }
  .marks tbody th { min-width: 9em; }
  .marks .answer { min-width: 10em; max-width: 18em; }
  .marks p { margin: 0.1em 0 0; font-size: 0.85em; line-height: 1.3; }
  .failures td, .failures th { padding-block: 0.25em; }
  .failures p { margin: 0; }
`;

function answerCell(answer: MarkedAnswer | null): TemplateResult {
  if (!answer) return html`<td class="answer soft">0 · no answer</td>`;
  const { points, result, mark, text, file } = answer;
  const tone = mark.passed ? "holds" : mark.outcome === "undecided" ? "undecided" : "fails";
  // In a tab of its own, so that the table stays.
  return html`<td class="answer">
    <a class=${tone} href="#code=${encodeField(text)}" target="_blank" title=${file}
      >${points} · ${result}</a>
    <p class="soft">${prose(mark.passed ? (mark.bound ?? "") : mark.message)}</p>
  </td>`;
}

function studentRow({ name, id, points, answers, notes }: StudentMarks): TemplateResult {
  return html`<tr>
    <th scope="row">
      <bdi>${name}</bdi> <span class="note">${id}</span>
      ${notes.map((note) => html`<p class="undecided">${prose(note)}</p>`)}
    </th>
    <td><strong>${points}</strong></td>
    ${answers.map(answerCell)}
  </tr>`;
}

function exerciseRow({ passed, failures }: ExerciseMarks, index: number): TemplateResult {
  const rules = failures
    .slice(0, FAILURES_SHOWN)
    .map(({ rule, students }) => html`<p><code>${rule}</code> (${count(students, "answer")})</p>`);
  return html`<tr>
    <th scope="row">${index + 1}</th><td>${passed}</td><td>${rules.length ? rules : "none"}</td>
  </tr>`;
}

export function renderMarks({ title, exercises, students, csv }: ClassMarks): TemplateResult {
  if (!students.length) return html`<p role="alert" class="fails">There are no hand-ins here.</p>`;
  const answers = students.flatMap((student) => student.answers);
  const undecided = answers.filter((answer) => answer?.mark.outcome === "undecided").length;
  const noted = students.filter(({ notes }) => notes.length).length;
  const save = (): void => download(fileName(title, "sheet", "-marks.csv"), BYTE_ORDER_MARK + csv);
  return html`
    <div class="row">
      <p role="status">
        Marked ${count(students.length, "student")}.
        ${undecided ? `Read the ${count(undecided, "undecided answer")} yourself: undecided earns no points, but may be right.` : nothing}
        ${noted ? `See the notes on ${count(noted, "student")}.` : nothing}
      </p>
      <button class="primary push" @click=${save}>Export as CSV</button>
    </div>
    <h3>By exercise</h3>
    <table class="failures" aria-label="By exercise">
      <thead><tr><th>exercise</th><th>passed</th><th>rules that failed most often</th></tr></thead>
      <tbody>${exercises.map(exerciseRow)}</tbody>
    </table>
    <h3>By student</h3>
    <div class="scrolls" tabindex="0"><table class="marks" aria-label="By student">
      <thead><tr>
        <th>student</th><th>total</th>
        ${exercises.map(({ points }, index) => html`<th>exercise ${index + 1} (${count(points, "point")})</th>`)}
      </tr></thead>
      <tbody>${students.map(studentRow)}</tbody>
    </table></div>
  `;
}
