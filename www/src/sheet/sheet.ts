/** `<tuplab-sheet>`: a sheet as a student works on it, on the site or in someone else's page. */

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { browserStore } from "../app/storage";
import type { Mark, Sheet, SheetExercise } from "../core";
import { guestStyles, keepKeysInside } from "../embed/guest";
import { problemIn } from "../embed/source";
import { unpack } from "../links/fragment";
import { markdownStyles } from "../markdown/styles";
import { count, prose } from "../math/render";
import { Latest } from "../playground/latest";
import type { Theme } from "../playground/work";
import { theme } from "../style/base";
import { icon } from "../style/icons";
import { readSheet, sheetContent } from "./content";
import { takesFiles } from "./dropping";
import "./hand-in";
import type { HandIn } from "./hand-in";
import type { Shelf } from "./kept";
import { Gradebook } from "./scorm";
import { Workbook } from "./workbook";

/** Long enough that a preview does not restart its exercises at every key. */
const TYPING_PAUSE_MS = 250;

@customElement("tuplab-sheet")
export class SheetElement extends LitElement {
  static override styles = [
    theme,
    markdownStyles,
    guestStyles,
    css`
      .frame { padding: clamp(1em, 4vw, 2.6em) 0 2em; border: 0; overflow: visible; font-size: var(--tuplab-font-size, 18px); }
      .text .caption { margin: 1.2em 0 -0.9em; }
      .warning {
        position: sticky; top: 0; z-index: 300; margin: 0 0 1em; padding: 0.4em 1.1em;
        background: var(--marker); font-size: 0.9em;
      }
    `,
  ];

  /** The sheet's Markdown. Without it, `z` is read, and then the element's content. */
  @property({ attribute: false }) text: string | undefined;
  /** The sheet as a link packs it. */
  @property() z: string | undefined;
  @property({ reflect: true }) theme: Theme = "auto";
  /** Whether to report to the SCORM 1.2 platform around the page. */
  @property({ type: Boolean }) scorm = false;
  /** Where answers are kept. */
  @property({ attribute: false }) shelf: Shelf = browserStore;

  readonly #workbook = new Latest<Workbook>(this);
  #shown: Workbook | undefined;
  #gradebook: Gradebook | undefined;

  constructor() {
    super();
    keepKeysInside(this);
    takesFiles(this, ({ files: [file] }) =>
      this.renderRoot.querySelector<HandIn>("tuplab-hand-in")?.openFile(file),
    );
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (this.hasUpdated && !changed.has("text") && !changed.has("z")) return;
    if (this.scorm) this.#gradebook ??= new Gradebook(this);
    const open = async (): Promise<Workbook> => this.#open(await readSheet(await this.#source()));
    this.#workbook.ask(open, this.hasUpdated ? TYPING_PAUSE_MS : 0);
  }

  async #source(): Promise<string> {
    if (this.text !== undefined) return this.text;
    if (this.z !== undefined) return unpack(this.z);
    // While the page is being parsed, the content may be there only in part.
    if (document.readyState === "loading") {
      await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
    }
    return problemIn(this);
  }

  async #open(sheet: Sheet): Promise<Workbook> {
    const workbook = new Workbook(sheet, this.shelf, this.#gradebook?.student);
    await this.#gradebook?.resume(workbook);
    workbook.addEventListener("change", () => this.requestUpdate());
    return workbook;
  }

  override render(): TemplateResult {
    const { value, failure } = this.#workbook;
    // A preview keeps its place while a fence is half typed.
    this.#shown = value ?? this.#shown;
    const loading = failure ? nothing : html`<div class="text"><p class="note">Loading…</p></div>`;
    return html`<div class="frame">
      ${failure ? html`<p class="warning" role="alert">The sheet cannot be read. ${prose(failure)}</p>` : nothing}
      ${this.#shown ? this.#content(this.#shown) : loading}
    </div>`;
  }

  #content(workbook: Workbook): TemplateResult {
    const { sheet, answers } = workbook;
    const caption = (index: number, { points }: SheetExercise): TemplateResult =>
      html`<div class="text"><p class="caption">
        <strong>Exercise ${index + 1}</strong> <span class="note">(${count(points, "point")})</span>
        ${workbook.isSolved(index) ? html`<span class="holds">${icon("holds")} solved</span>` : nothing}
      </p></div>`;
    const onMark = (index: number, mark: Mark & { text: string }): void =>
      workbook.record(index, mark);
    const handIn = html`<tuplab-hand-in .workbook=${workbook} .progress=${workbook.progress}></tuplab-hand-in>`;
    return html`
      ${this.#renderWarning(workbook)}
      ${sheetContent(sheet, { theme: this.theme, answers, caption, onMark, hasOwnWarning: true })}
      ${answers.length ? handIn : nothing}
    `;
  }

  /** It follows the student down the page, since a loss must not go unnoticed. */
  #renderWarning(workbook: Workbook): unknown {
    const unsaved =
      workbook.answers.some((answer) => answer.unsaved) &&
      "This browser's storage is full or forbidden, so your answers will not survive a reload.";
    const warning = this.#gradebook ? this.#gradebook.trouble : unsaved;
    if (!warning) return nothing;
    return html`<p class="warning" role="alert">
      ${warning} <button class="link" @click=${() => workbook.save()}>Save them as a file</button>
    </p>`;
  }
}
