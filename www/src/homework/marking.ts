/** `<tuplab-marking>`: a sheet and a platform's download go in, and the marks come out. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import { readFile } from "../app/files";
import { type ClassMarks, type HandIn, long } from "../core";
import { count, mathStyles, prose } from "../math/render";
import { Latest, messageOf } from "../playground/latest";
import { readSheet } from "../sheet/content";
import { chosen, type Dropped, dropped, takesFiles } from "../sheet/dropping";
import { base } from "../style/base";
import { draft, SAMPLE } from "./draft";
import { renderMarks, tableStyles } from "./table";

/** Above the core's limit on a zip, so that the core can name that. */
const MOST_BYTES_READ = 256 * 2 ** 20 + 1;

interface ChosenSheet {
  text: string;
  /** What the page calls it. */
  label: string;
}

async function bytesOf(file: File | undefined): Promise<Uint8Array> {
  return new Uint8Array(await (file ?? new Blob()).slice(0, MOST_BYTES_READ).arrayBuffer());
}

/** A lone file is the whole download, and is refused if it cannot be opened. */
async function handInsOf(files: Dropped[], signal: AbortSignal): Promise<HandIn[]> {
  const [{ path = "", file = undefined } = {}, ...others] = files;
  if (file?.name === path && !others.length) {
    const opened = await long("openWhole", [path, await bytesOf(file)], { signal });
    if (opened.ok) return opened.value;
    throw new Error(`${path}: ${opened.diagnostics[0]?.message}`);
  }
  const handIns: HandIn[] = [];
  for (const { path, file } of files) {
    handIns.push(...(await long("openPart", [path, await bytesOf(file)], { signal })));
  }
  return handIns;
}

@customElement("tuplab-marking")
export class Marking extends LitElement {
  static override styles = [
    base,
    mathStyles,
    tableStyles,
    css`
      :host { display: block; flex: 1; padding: clamp(1em, 4vw, 2.6em) max(16px, 50% - 36em) 4em; }
      h2 { margin-bottom: 0.4em; font-size: 1.9em; font-weight: 400; }
      h3 { margin: 1.4em 0 0.4em; font-size: 1.1em; }
      .inputs { display: grid; grid-template-columns: repeat(auto-fit, minmax(16em, 1fr)); gap: 0.8em; margin: 1em 0; }
      .inputs section { padding: 0.8em 1em 1em; border: 1px dashed var(--edge); border-radius: 8px; }
      .inputs h3 { margin-top: 0; }
      progress { width: min(20em, 100%); accent-color: var(--ink); }
    `,
  ];

  @state() private sheet: ChosenSheet | undefined;
  @state() private files: Dropped[] = [];
  @state() private trouble = "";
  /** How many students are done, and of how many. */
  @state() private progress: [number, number] | undefined;
  @query("#sheet") private sheetPicker!: HTMLInputElement;
  @query("#files") private filePicker!: HTMLInputElement;
  @query("#folder") private folderPicker!: HTMLInputElement;

  readonly #marks = new Latest<ClassMarks | undefined>(this);

  constructor() {
    super();
    takesFiles(this, (data) => {
      const found = dropped(data);
      void this.#attempt(async () => this.#take(await found));
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#marks.pending) this.#stop();
  }

  async #attempt(change: () => Promise<void> | void): Promise<void> {
    this.trouble = "";
    try {
      await change();
      this.#mark();
    } catch (error) {
      this.trouble = messageOf(error);
    }
  }

  /** Of what is dropped, a Markdown file outside any folder is the sheet. */
  async #take(all: Dropped[]): Promise<void> {
    const sheet = all.find(({ path }) => /^[^/]*\.(md|markdown)$/i.test(path));
    const files = all.filter((other) => other !== sheet);
    if (files.length) this.files = files;
    await this.#openSheet(sheet?.file);
  }

  async #openSheet(file: File | undefined): Promise<void> {
    if (file) await this.#useSheet((await readFile(file)).text, file.name);
  }

  async #useSheet(text: string, name: string): Promise<void> {
    const { title, exercises } = await readSheet(text).catch((error: unknown) => {
      throw new Error(`${name} was not opened. ${messageOf(error)}`);
    });
    if (!exercises.length) throw new Error(`${name} has no exercise.`);
    this.sheet = {
      text,
      label: `“${title || name}”, with ${count(exercises.length, "exercise")}.`,
    };
  }

  #mark(): void {
    const { sheet, files } = this;
    this.progress = undefined;
    this.#marks.ask(async (signal) => {
      if (!sheet || !files.length) return undefined;
      const onProgress = (progress: [number, number]): void => {
        this.progress = progress;
      };
      const handIns = await handInsOf(files, signal);
      const marks = await long("markClass", [sheet.text, handIns], { signal, onProgress });
      if (marks.ok) return marks.value;
      const [error] = marks.diagnostics;
      this.trouble = `Nobody was marked. Line ${error?.line} of the sheet: ${error?.message}`;
      return undefined;
    });
  }

  #stop = (): void => {
    this.files = [];
    this.#mark();
  };

  #picked(take: (files: Dropped[]) => Promise<void> | void): (event: Event) => void {
    return ({ target }) => {
      const picker = target as HTMLInputElement;
      const files = chosen(picker.files);
      // So that choosing the same file again marks it again.
      picker.value = "";
      void this.#attempt(() => take(files));
    };
  }

  override render(): TemplateResult {
    const { value: marks, pending, failure } = this.#marks;
    const trouble = this.trouble || (!pending && failure);
    return html`
      <h2>Mark hand-ins</h2>
      <p>
        Drop the sheet and your course platform's download on this page. Every answer is checked
        afresh, in your browser; nothing is sent anywhere.
      </p>
      ${this.#renderInputs()}
      ${trouble ? html`<p role="alert" class="fails">${prose(trouble)}</p>` : nothing}
      ${pending ? this.#renderProgress() : marks && renderMarks(marks)}
    `;
  }

  #renderInputs(): TemplateResult {
    const useDraft = (): Promise<void> =>
      this.#attempt(() => this.#useSheet(draft.text ?? SAMPLE, "The sheet in the editor"));
    const takeFiles = this.#picked((files) => {
      this.files = files;
    });
    const files = this.files.filter(({ file }) => file);
    const label = files.length === 1 ? files[0]?.path : `${count(files.length, "file")}.`;
    return html`<div class="inputs">
      <section>
        <h3>1. The sheet</h3>
        <p class="note">${this.sheet?.label ?? "The Markdown file that you saved."}</p>
        <div class="row">
          <button @click=${() => this.sheetPicker.click()}>Choose the sheet…</button>
          <button class="quiet" @click=${useDraft}>Use the one in the editor</button>
        </div>
      </section>
      <section>
        <h3>2. The hand-ins</h3>
        <p class="note">${this.files.length ? label : "A zip or a folder, as Moodle or Canvas gives it."}</p>
        <div class="row">
          <button @click=${() => this.filePicker.click()}>Choose a zip…</button>
          <button @click=${() => this.folderPicker.click()}>Choose a folder…</button>
        </div>
      </section>
      <input id="sheet" type="file" hidden @change=${this.#picked(([it]) => this.#openSheet(it?.file))} />
      <input id="files" type="file" hidden multiple @change=${takeFiles} />
      <input id="folder" type="file" hidden webkitdirectory @change=${takeFiles} />
    </div>`;
  }

  #renderProgress(): unknown {
    if (!this.sheet || !this.files.length) return nothing;
    const [done, total] = this.progress ?? [];
    return html`<div class="row">
      <progress aria-label="Students marked" value=${done ?? nothing} max=${total ?? nothing}></progress>
      <span class="note">${total ? `${done} of ${count(total, "student")}` : "Unpacking…"}</span>
      <button class="quiet" @click=${this.#stop}>Stop</button>
    </div>`;
  }
}
