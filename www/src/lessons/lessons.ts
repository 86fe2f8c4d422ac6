/** The list of lessons, or one of them. */

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { markdownStyles } from "../markdown/styles";
import type { Theme } from "../playground/work";
import { icon } from "../style/icons";
import { isSolved, LESSONS, type Lesson } from "./catalogue";
import "./lesson";

function link(lesson: Lesson, label = lesson.title): TemplateResult {
  return html`<a href="#lesson=${lesson.id}">${label}</a>`;
}

@customElement("tuplab-lessons")
export class Lessons extends LitElement {
  static override styles = [
    markdownStyles,
    css`
      :host { padding: clamp(1em, 4vw, 2.6em) 0 4em; }
      .text .contents { margin: 1.4em 0; padding-left: 1.6em; }
      .contents li { padding: 0.45em 0 0.4em 0.4em; border-bottom: 1px solid var(--line); }
      .contents a { font-size: 1.1em; text-decoration: none; }
      .contents a:hover { text-decoration: underline; }
      .contents .holds { float: right; font-size: 0.9em; }
      nav.row { margin-top: 2.4em; padding-top: 0.8em; border-top: 1px solid var(--line); gap: 0.6em 2em; }
    `,
  ];

  /** The id of the lesson on show. Anything else shows the list. */
  @property({ attribute: false }) current = "";
  @property({ attribute: false }) theme: Theme = "auto";

  override updated(changed: PropertyValues<this>): void {
    if (!changed.has("current")) return;
    window.scrollTo(0, 0);
    this.renderRoot.querySelector("h2")?.focus({ preventScroll: true });
  }

  override render(): unknown {
    const lesson = LESSONS.find(({ id }) => id === this.current);
    return lesson ? keyed(lesson, this.#renderLesson(lesson)) : this.#renderContents();
  }

  #renderContents(): TemplateResult {
    const solved = html`<span class="holds">${icon("holds")} solved</span>`;
    return html`<div class="text">
      <h2 class="title" tabindex="-1">Lessons</h2>
      <p>
        From counting steps to proving a bound. You need only know what a rewrite rule is. Each
        lesson takes a few minutes, and ends in an exercise that is marked as you type.
      </p>
      <ol class="contents">
        ${LESSONS.map((lesson) => html`<li>${link(lesson)} ${isSolved(lesson) ? solved : nothing}</li>`)}
      </ol>
    </div>`;
  }

  #renderLesson(lesson: Lesson): TemplateResult {
    const index = LESSONS.indexOf(lesson);
    const [previous, next] = [LESSONS[index - 1], LESSONS[index + 1]];
    return html`<article>
      <div class="text">
        <p class="note"><a href="#lesson">Lessons</a>, ${index + 1} of ${LESSONS.length}</p>
      </div>
      <tuplab-lesson .lesson=${lesson} .theme=${this.theme}></tuplab-lesson>
      <div class="text">
        <nav class="row" aria-label="Lessons">
          ${previous && link(previous, `Back: ${previous.title}`)}
          <span class="push">
            ${next ? link(next, `Next: ${next.title}`) : html`<a href="#">On to the playground</a>`}
          </span>
        </nav>
      </div>
    </article>`;
  }
}
