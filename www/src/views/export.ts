/** Buttons that copy or save what a view shows. Where copying is forbidden, the text is shown. */

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { type ProofExport, quick } from "../core";
import type { Exhibit } from "../exhibits/exhibit";
import { toLatex } from "../exhibits/latex";
import { toSvg } from "../exhibits/svg";
import { copy } from "../playground/clipboard";
import { download } from "../playground/download";
import { messageOf } from "../playground/latest";
import { viewStyles } from "./shared";

/** By name, such as `tree`: what makes each exhibit. */
export type Exhibits = Record<string, () => Exhibit | Promise<Exhibit>>;

@customElement("tuplab-export")
export class ExportElement extends LitElement {
  static override styles = [
    viewStyles,
    css`
      :host { display: block; margin-top: 0.9em; }
      @media print { :host { display: none; } }
      .row { margin: 0.4em 0; }
      .name { min-width: 8.5em; }
      .name::first-letter { text-transform: uppercase; }
      textarea { width: 100%; margin-top: 0.6em; font: 0.75em var(--mono); }
    `,
  ];

  /** The text whose whole proof can be copied, if any. */
  @property({ attribute: false }) text: string | undefined;
  @property({ attribute: false }) exhibits: Exhibits = {};
  @state() private message = "";
  @state() private uncopied = "";

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text")) this.message = this.uncopied = "";
  }

  async #attempt(action: () => Promise<string>): Promise<void> {
    this.message = this.uncopied = "";
    this.message = await action().catch(messageOf);
  }

  #copy(make: () => Promise<string>): Promise<void> {
    return this.#attempt(async () => {
      const { text } = this;
      const content = await make();
      if (await copy(content)) return "Copied.";
      if (text !== this.text) return "";
      this.uncopied = content;
      return "This page may not copy. Select the text below.";
    });
  }

  #copyProof(text: string, form: keyof ProofExport): Promise<void> {
    return this.#copy(async () => {
      const outcome = await quick("exportProof", text);
      if (!outcome.ok) throw new Error(outcome.diagnostics[0]?.message);
      return outcome.value[form];
    });
  }

  #renderExhibit([name, make]: [string, Exhibits[string]]): TemplateResult {
    const save = async (): Promise<string> => {
      download(`${name.replaceAll(" ", "-")}.svg`, toSvg(await make()));
      return "Saved.";
    };
    return html`<div class="row" role="group" aria-label=${name}>
      <span class="name">${name}</span>
      <button @click=${() => this.#attempt(save)}>Save as SVG</button>
      <button @click=${() => this.#copy(async () => toLatex(await make()))}>Copy for beamer</button>
    </div>`;
  }

  override render(): TemplateResult {
    const { text } = this;
    const exhibits = Object.entries(this.exhibits);
    return html`
      ${
        text === undefined
          ? nothing
          : html`<div class="row">
              <button @click=${() => this.#copyProof(text, "latex")}>Copy as LaTeX</button>
              <button @click=${() => this.#copyProof(text, "text")}>Copy as text</button>
            </div>`
      }
      <details ?hidden=${!exhibits.length}>
        <summary>Export for slides</summary>
        <div class="body">${exhibits.map((exhibit) => this.#renderExhibit(exhibit))}</div>
      </details>
      <span class="note" aria-live="polite">${this.message}</span>
      <textarea aria-label=${text === undefined ? "The fragment" : "The proof"} readonly rows="8"
        ?hidden=${!this.uncopied} .value=${this.uncopied}></textarea>
    `;
  }
}
