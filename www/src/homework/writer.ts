/** `<tuplab-writer>`: a sheet's Markdown, what is wrong with it, and the sheet as students see it. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { readFile } from "../app/files";
import { type Diagnostic, long } from "../core";
import { mathStyles, prose } from "../math/render";
import { download, fileName } from "../playground/download";
import { Latest, messageOf } from "../playground/latest";
import type { Theme } from "../playground/work";
import type { Shelf } from "../sheet/kept";
import "../sheet/sheet";
import { takesFiles } from "../sheet/dropping";
import { base } from "../style/base";
import { icon } from "../style/icons";
import { BLANK, draft, news, SAMPLE } from "./draft";
import "./hand-out";
import type { HandOut } from "./hand-out";
import { SourceEditor } from "./source";

const TYPING_PAUSE_MS = 300;

/** What is tried in the preview must not turn up among the teacher's own answers. */
function scratchShelf(): Shelf {
  const values = new Map<string, unknown>();
  return {
    read: (key) => values.get(key),
    write: (key, value) => !!values.set(key, value),
    remove: (key) => void values.delete(key),
  };
}

function titleOf(sheet: string): string {
  return /^# (.*)/m.exec(sheet)?.[1] ?? "Untitled";
}

@customElement("tuplab-writer")
export class Writer extends LitElement {
  static override styles = [
    base,
    mathStyles,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); }
      .source { display: flex; flex-direction: column; min-height: 0; background: var(--panel); }
      .editor { display: flex; flex: 1; flex-direction: column; min-height: 12em; max-height: 60dvh; }
      .bar, .review { padding: 0.5em 0.8em; }
      .bar { gap: 0.3em 0.1em; font-size: 0.95em; border-bottom: 1px solid var(--line); }
      .review { flex: none; max-height: 12em; overflow: auto; border-block: 1px solid var(--line); font-size: 0.9em; }
      .review p { margin: 0.2em 0; }
      .preview { --tuplab-font-size: 16px; position: relative; overflow: auto; }
      @media (width >= 900px) {
        :host { height: calc(100dvh - 2.8em); grid-template: minmax(0, 1fr) / minmax(0, 40fr) minmax(0, 60fr); }
        .source { border-right: 1px solid var(--line); }
        .editor { max-height: none; }
      }
    `,
  ];

  @property({ attribute: false }) theme: Theme = "auto";
  @state() private trouble = "";
  @query(".preview") private preview!: HTMLElement;
  @query("input") private picker!: HTMLInputElement;
  @query("tuplab-hand-out") private handOut!: HandOut;

  readonly #shelf = scratchShelf();
  readonly #faults = new Latest<Diagnostic[]>(this);
  #editor: SourceEditor | undefined;

  constructor() {
    super();
    takesFiles(this, ({ files: [file] }) => this.#open(file));
  }

  get #text(): string {
    return draft.text ?? SAMPLE;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#editor ??= new SourceEditor(this.renderRoot as ShadowRoot, this.#text, (text) =>
      draft.write(text === SAMPLE ? undefined : text),
    );
    draft.addEventListener("change", this.#follow);
    this.#follow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    draft.removeEventListener("change", this.#follow);
  }

  override firstUpdated(): void {
    const end = this.#text.length;
    if (news.hasAddition) this.#editor?.select({ from: end, to: end });
    news.hasAddition = false;
    this.#editor?.dom.addEventListener("scroll", this.#alignPreview, { capture: true });
    // The preview gets its height only once its exercises have loaded.
    const sheet = this.preview.firstElementChild;
    if (sheet) new ResizeObserver(this.#alignPreview).observe(sheet);
  }

  /** Keeps the preview about as far down as the editor, while that is where the teacher works. */
  #alignPreview = (): void => {
    const { preview } = this;
    if (!this.#editor || preview.matches(":hover, :focus-within")) return;
    preview.scrollTop = this.#editor.scrolled * (preview.scrollHeight - preview.clientHeight);
  };

  #follow = (): void => {
    const text = this.#text;
    if (this.#editor) this.#editor.text = text;
    this.trouble = "";
    this.#faults.ask(async (signal) => {
      const faults = await long("reviewSheet", [text]);
      if (!signal.aborted) this.#editor?.underline(faults);
      return faults;
    }, TYPING_PAUSE_MS);
  };

  async #open(file: File | undefined): Promise<void> {
    try {
      if (file) draft.supersede((await readFile(file)).text.replace(/\r\n?/g, "\n"));
    } catch (error) {
      this.trouble = messageOf(error);
    }
    // So that choosing the same file again opens it again.
    this.picker.value = "";
  }

  #save = (): void => download(fileName(titleOf(this.#text), "sheet", ".md"), this.#text);

  override render(): TemplateResult {
    const hasErrors = this.#faults.value?.some(({ severity }) => severity === "error") ?? false;
    return html`
      <div class="source">
        <div class="row bar">
          <button class="primary" @click=${() => this.handOut.show(this.#text, hasErrors)}>Hand out…</button>
          <button class="quiet" @click=${() => draft.supersede(BLANK)}>New</button>
          <button class="quiet" @click=${() => this.picker.click()}>Open…</button>
          <button class="quiet" @click=${this.#save}>Save</button>
          <button class="quiet" @click=${() => draft.supersede(undefined)}>Sample</button>
          <a class="push note" href="#mark">Mark hand-ins</a>
        </div>
        <div class="editor">${this.#editor?.dom}</div>
        <div class="review">${this.#renderWarnings()} ${this.#renderReview()} ${this.#renderEarlier()}</div>
      </div>
      <section class="preview" aria-label="Preview">
        <tuplab-sheet .text=${this.#text} .shelf=${this.#shelf} .theme=${this.theme}></tuplab-sheet>
      </section>
      <input type="file" hidden @change=${() => this.#open(this.picker.files?.[0])} />
      <tuplab-hand-out></tuplab-hand-out>
    `;
  }

  #renderWarnings(): unknown {
    const unsaved = "This browser's storage is full or forbidden. Save the sheet before you leave.";
    const warning = this.trouble || (draft.unsaved && unsaved);
    return warning ? html`<p role="alert" class="fails">${warning}</p>` : nothing;
  }

  #renderReview(): TemplateResult {
    const { value: faults, pending, failure } = this.#faults;
    const fault = ({ severity, line, range, message }: Diagnostic): TemplateResult =>
      html`<p>
        <button class="link" @click=${() => this.#editor?.select(range)}
          ><span class=${severity === "error" ? "fails" : "undecided"}>Line ${line}</span></button>:
        ${prose(message)}
      </p>`;
    const verdict = /^(```+|~~~+) *exercise/im.test(this.#text)
      ? html`<p><span class="holds">${icon("holds")}</span> Each exercise starts unsolved, and its solution passes.</p>`
      : html`<p>No exercise yet. Write one in <a href="#">the playground</a>, and choose <i>More</i>, <i>Add to the sheet</i>.</p>`;
    const known = faults?.length ? faults.map(fault) : verdict;
    return html`<div aria-label="Review" role="log" aria-busy=${pending}>
      ${pending ? html`<p class="soft">Checking…</p>` : (failure ?? known)}
    </div>`;
  }

  #renderEarlier(): unknown {
    return draft.others.map(
      (other) => html`<p class="soft">
        Also kept: “${titleOf(other)}”.
        <button class="link" @click=${() => draft.swap(other)}>Open it</button> or
        <button class="link" @click=${() => confirm(`Delete “${titleOf(other)}”?`) && draft.discard(other)}>delete it</button>.
      </p>`,
    );
  }
}
