/** The list of lessons, or one of them. */

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { display, mathStyles } from "../math/render";
import type { Theme } from "../playground/work";
import { base } from "../style/base";
import { icon } from "../style/icons";
import { isSolved } from "./exercise";
import { inline, notation } from "./notation";
import { pageStyles } from "./page-styles";
import { type Block, type Lesson, parseLesson } from "./parse";

const LESSONS = Object.entries(
  import.meta.glob<string>("../../lessons/*.md", { query: "?raw", import: "default", eager: true }),
).map(([path, source]) => parseLesson(path, source));

function link(lesson: Lesson, label = lesson.title): TemplateResult {
  return html`<a href="#lesson=${lesson.id}">${label}</a>`;
}

@customElement("tuplab-lessons")
export class Lessons extends LitElement {
  static override styles = [
    base,
    mathStyles,
    pageStyles,
    css`
      :host { padding: clamp(1em, 4vw, 2.6em) 0 4em; }
      h2 { margin-bottom: 0.6em; font-size: 1.9em; font-weight: 400; outline: none; }
      h2:focus-visible { outline: none; }
      .formulas { margin: 0.9em 0; }
      .contents { margin: 1.4em 0; padding-left: 1.6em; }
      .contents li { padding: 0.45em 0 0.4em 0.4em; border-bottom: 1px solid var(--line); }
      .contents li::marker { color: var(--soft); }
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
      <h2 tabindex="-1">Lessons</h2>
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
        <h2 tabindex="-1">${lesson.title}</h2>
      </div>
      ${lesson.blocks.map((block) => this.#renderBlock(block))}
      <tuplab-exercise .lesson=${lesson} .theme=${this.theme}></tuplab-exercise>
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

  #renderBlock(block: Block): TemplateResult {
    switch (block.kind) {
      case "paragraph":
        return html`<div class="text"><p>${inline(block.text)}</p></div>`;
      case "formulas":
        return html`<div class="text">
          <div class="formulas">${block.lines.map((line) => display(notation(line)))}</div>
        </div>`;
      case "demo":
        return html`<div class="figure">
          <tuplab-playground compact .text=${block.text} .views=${block.views} .start=${block.start}
            .theme=${this.theme}></tuplab-playground>
        </div>`;
    }
  }
}
