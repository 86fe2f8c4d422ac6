/** The text of one lesson, with its exercises. */

import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Mark, Sheet } from "../core";
import { markdownStyles } from "../markdown/styles";
import { Latest } from "../playground/latest";
import type { Theme } from "../playground/work";
import { opening, readSheet, sheetContent } from "../sheet/content";
import { KeptAnswer } from "../sheet/kept";
import { type Lesson, setSolved } from "./catalogue";

/** It serves one lesson for its whole life. */
@customElement("tuplab-lesson")
export class LessonElement extends LitElement {
  static override styles = markdownStyles;

  @property({ attribute: false }) lesson!: Lesson;
  @property({ attribute: false }) theme: Theme = "auto";

  readonly #sheet = new Latest<Sheet>(this);
  readonly #passed = new Set<number>();
  #answers: KeptAnswer[] = [];

  override firstUpdated(): void {
    const { id, source } = this.lesson;
    this.renderRoot.querySelector("h2")?.focus({ preventScroll: true });
    this.#sheet.ask(async () => {
      const sheet = await readSheet(source);
      this.#answers = sheet.exercises.map((_, n) => new KeptAnswer(n ? `${id}.${n + 1}` : id));
      return sheet;
    });
  }

  #record = (index: number, { passed }: Mark): void => {
    if (passed && this.#passed.add(index).size === this.#answers.length) setSolved(this.lesson);
  };

  override render(): TemplateResult {
    const { value = opening(this.lesson.source), failure } = this.#sheet;
    return html`
      ${sheetContent(value, { theme: this.theme, basics: this.lesson.basics, answers: this.#answers, onMark: this.#record })}
      ${failure ? html`<div class="text"><p role="alert" class="fails">${failure}</p></div>` : nothing}
    `;
  }
}
