/** A lesson's exercise: marked as it is typed, with hints, and kept across reloads. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { browserStore } from "../app/storage";
import type { Mark } from "../core";
import { mathStyles } from "../math/render";
import type { Playground } from "../playground/playground";
import type { Theme, ViewName, Work } from "../playground/work";
import { base } from "../style/base";
import { inline } from "./notation";
import { pageStyles } from "./page-styles";
import type { Lesson } from "./parse";

const VIEWS: ViewName[] = ["proof", "derivation", "growth"];

export function isSolved({ id }: Lesson): boolean {
  return browserStore.read(`solved.${id}`) === true;
}

/** It serves one lesson for its whole life. */
@customElement("tuplab-exercise")
export class ExerciseElement extends LitElement {
  static override styles = [
    base,
    mathStyles,
    pageStyles,
    css`
      ol { margin: 0.6em 0; padding-left: 1.3em; }
      li::marker { color: var(--soft); }
    `,
  ];

  @property({ attribute: false }) lesson!: Lesson;
  @property({ attribute: false }) theme: Theme = "auto";
  @state() private hintsShown = 0;
  @query("tuplab-playground") private playground!: Playground;

  override firstUpdated(): void {
    const answer = browserStore.read(`answer.${this.lesson.id}`);
    if (typeof answer === "string") this.#show(answer);
  }

  #show(text: string, message?: string): void {
    this.playground.open({ ...this.playground.work, text }, message);
  }

  #keep = ({ detail: { text } }: CustomEvent<Work>): void => {
    if (!browserStore.write(`answer.${this.lesson.id}`, text)) {
      this.playground.notify("This browser cannot store your answer.");
    }
  };

  #record = ({ detail: { passed } }: CustomEvent<Mark>): void => {
    if (passed) browserStore.write(`solved.${this.lesson.id}`, true);
  };

  override render(): TemplateResult {
    const { task, text, solution, bound, start, hints } = this.lesson.exercise;
    const { hintsShown } = this;
    const help = (): void => {
      if (hintsShown < hints.length) this.hintsShown += 1;
      else this.#show(solution, "This is one solution.");
    };
    const next = hintsShown ? "Another hint" : "Hint";
    return html`
      <div class="text"><h3>Exercise</h3><p>${inline(task)}</p></div>
      <div class="figure">
        <tuplab-playground compact .text=${text} .bound=${bound} .start=${start} .views=${VIEWS}
          .theme=${this.theme} @tuplab-change=${this.#keep} @tuplab-result=${this.#record}
        ></tuplab-playground>
      </div>
      <div class="text">
        <div aria-live="polite">
          ${hintsShown ? html`<ol>${hints.slice(0, hintsShown).map((hint) => html`<li>${inline(hint)}</li>`)}</ol>` : nothing}
        </div>
        <div class="row">
          <button @click=${help}>${hintsShown < hints.length ? next : "Show a solution"}</button>
          <button class="quiet" @click=${() => this.#show(text, "The exercise is as it began.")}>
            Start over
          </button>
        </div>
      </div>
    `;
  }
}
