/** The foot of a sheet: the score, and all answers as one text to save, copy or open again. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { readFile } from "../app/files";
import { quick } from "../core";
import { markdownStyles } from "../markdown/styles";
import { count } from "../math/render";
import { copy } from "../playground/clipboard";
import { messageOf } from "../playground/latest";
import type { Progress, Workbook } from "./workbook";

@customElement("tuplab-hand-in")
export class HandIn extends LitElement {
  static override styles = [
    markdownStyles,
    css`
      section { margin-top: 2.4em; padding-top: 0.4em; border-top: 1px solid var(--line); }
      textarea { display: block; width: 100%; margin: 0.6em 0; font: 0.75em / 1.5 var(--mono); }
    `,
  ];

  @property({ attribute: false }) workbook!: Workbook;
  @property({ attribute: false }) progress!: Progress;
  @state() private notice = "";
  @state() private hasBox = false;
  @query("input") private picker!: HTMLInputElement;
  @query("textarea") private box!: HTMLTextAreaElement;

  /** Runs an action, and shows what it says or why it failed. */
  async #tell(action: () => Promise<string>): Promise<void> {
    this.notice = await action().catch(messageOf);
  }

  async #showBox(text: string): Promise<void> {
    this.hasBox = true;
    await this.updateComplete;
    this.box.value = text;
    this.box.select();
  }

  #save = async (): Promise<string> => {
    await this.workbook.save();
    return "If no file arrived, use “Copy all answers”.";
  };

  #copy = async (): Promise<string> => {
    const text = await this.workbook.write();
    await this.#showBox(text);
    return (await copy(text)) ? "Copied." : "The text is selected: copy it by hand.";
  };

  #paste = async (): Promise<string> => {
    await this.#showBox("");
    return "Paste your answers into the box.";
  };

  async #open(text: string): Promise<string> {
    const answers = await quick("readAnswers", text);
    if (!answers) return "Nothing was opened: there is no line such as “=== Exercise 1 ===”.";
    const words = (title: string): string => title.split(/\s+/).join(" ");
    if (answers.title && words(answers.title) !== words(this.workbook.sheet.title)) {
      return `Nothing was opened: these answers are to another sheet, “${answers.title}”.`;
    }
    const opened = `Opened ${count(this.workbook.open(answers), "answer")}.`;
    return answers.whole
      ? opened
      : `${opened} The last line is missing, so the text may be cut off.`;
  }

  async openFile(file: File | undefined): Promise<void> {
    if (file) await this.#tell(async () => this.#open((await readFile(file)).text));
    // So that choosing the same file again opens it again.
    this.picker.value = "";
    this.scrollIntoView({ block: "nearest" });
  }

  override render(): TemplateResult {
    const { points, most } = this.progress;
    const box = html`<textarea aria-label="Answers as text" rows="8" spellcheck="false"></textarea>
      <button @click=${() => this.#tell(() => this.#open(this.box.value))}>Open this text</button>`;
    return html`<div class="text"><section aria-label="Your answers">
      <p><strong>${points.toLocaleString("en")} of ${count(most, "point")}</strong> so far.</p>
      <div class="row">
        <button class="primary" @click=${() => this.#tell(this.#save)}>Save all answers</button>
        <button @click=${() => this.#tell(this.#copy)}>Copy all answers</button>
        <button class="quiet" @click=${() => this.picker.click()}>Open answers…</button>
        <button class="quiet" @click=${() => this.#tell(this.#paste)}>Paste answers…</button>
      </div>
      <p class="note" aria-live="polite">${this.notice}</p>
      ${this.hasBox ? box : nothing}
      <input type="file" hidden @change=${() => this.openFile(this.picker.files?.[0])} />
    </section></div>`;
  }
}
