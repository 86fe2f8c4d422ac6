/** Buttons that copy the proof. Where copying is forbidden, the text is shown to be selected. */

import { css, html, type PropertyValues, type TemplateResult } from "lit";
import { customElement, state } from "lit/decorators.js";
import { type ProofExport, quick } from "../../core";
import { copy } from "../../playground/clipboard";
import { messageOf } from "../../playground/latest";
import { ViewElement, viewStyles } from "../shared";

@customElement("tuplab-export")
export class ExportElement extends ViewElement {
  static override styles = [
    viewStyles,
    css`
      :host { display: block; margin-top: 1.4em; }
      textarea { width: 100%; margin-top: 0.6em; font: 0.75em var(--mono); }
    `,
  ];

  @state() private message = "";
  @state() private uncopied = "";

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text")) this.message = this.uncopied = "";
  }

  async #copy(form: keyof ProofExport): Promise<void> {
    const { text } = this;
    try {
      const outcome = await quick("exportProof", text);
      if (!outcome.ok) throw new Error(outcome.diagnostics[0]?.message);
      const copied = await copy(outcome.value[form]);
      if (text !== this.text) return;
      this.message = copied ? "Copied." : "This page may not copy. Select the text below.";
      this.uncopied = copied ? "" : outcome.value[form];
    } catch (error) {
      this.message = messageOf(error);
    }
  }

  override render(): TemplateResult {
    return html`
      <div class="row">
        <button @click=${() => this.#copy("latex")}>Copy as LaTeX</button>
        <button @click=${() => this.#copy("text")}>Copy as text</button>
        <span class="note" aria-live="polite">${this.message}</span>
      </div>
      <textarea aria-label="The proof" readonly rows="8" ?hidden=${!this.uncopied}
        .value=${this.uncopied}></textarea>
    `;
  }
}
