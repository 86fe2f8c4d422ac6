/** An exercise of a lesson or a sheet: marked as it is typed, with hints, and kept across reloads. */

import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { SheetExercise } from "../core";
import { passage } from "../markdown/render";
import { markdownStyles } from "../markdown/styles";
import { isViewName, type Theme, type ViewName } from "../playground/work";
import { Keeping } from "./keeping";
import type { KeptAnswer } from "./kept";

function viewsOf({ views }: SheetExercise): ViewName[] {
  return (views ?? "proof derivation growth").split(/[\s,]+/).filter(isViewName);
}

/** Its `tuplab-result` events are about the student's own texts, and never about the solution. */
@customElement("tuplab-exercise")
export class ExerciseElement extends LitElement {
  static override styles = markdownStyles;

  /** It must not change: another exercise gets another element. */
  @property({ attribute: false }) exercise!: SheetExercise;
  @property({ attribute: false }) answer!: KeptAnswer;
  @property({ attribute: false }) theme: Theme = "auto";
  /** Whether to tell that the answer cannot be stored. */
  @property({ attribute: false }) warns = true;
  @property({ attribute: false }) basics = false;
  @state() private hintsShown = 0;

  readonly #keeping = new Keeping(this);

  override willUpdate(): void {
    this.#keeping.keep(this.answer, this.exercise.text);
  }

  #holdBackSolution(event: Event): void {
    if (this.#keeping.isLent) event.stopPropagation();
  }

  override render(): TemplateResult {
    const { exercise, theme } = this;
    const hints = exercise.hints.slice(0, this.hintsShown);
    return html`
      <div class="figure">
        <tuplab-playground compact .text=${exercise.text} .task=${exercise.task}
          .start=${exercise.start} .views=${guard([], () => viewsOf(exercise))} .theme=${theme}
          .basics=${this.basics} @tuplab-result=${this.#holdBackSolution}
        ></tuplab-playground>
      </div>
      <div class="text">
        ${this.#keeping.renderOthers()} ${this.warns ? this.#keeping.renderUnsaved() : nothing}
        <div aria-live="polite">
          ${hints.length ? html`<ol>${hints.map((hint) => html`<li>${passage(hint, { theme })}</li>`)}</ol>` : nothing}
        </div>
        <div class="row">
          ${this.#renderHelp()}
          <button class="quiet" @click=${this.#keeping.startOver}>Start over</button>
        </div>
      </div>
    `;
  }

  /** One button serves for all help, so that it keeps the focus. */
  #renderHelp(): unknown {
    const { hints, solution } = this.exercise;
    const hasHint = this.hintsShown < hints.length;
    if (!hasHint && solution === null) return nothing;
    const help = (): void => {
      if (hasHint) this.hintsShown += 1;
      else if (solution !== null) this.#keeping.lend(solution, "This is one solution.");
    };
    const hint = this.hintsShown ? "Another hint" : "Hint";
    return html`<button @click=${help}>${hasHint ? hint : "Show a solution"}</button>`;
  }
}
