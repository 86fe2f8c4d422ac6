/** `<tuplab-app>`: the whole page. It alone deals with storage, the address and files. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, query, state } from "lit/decorators.js";
import type { EmbedDialog } from "../embed/dialog";
import { parseHash, shareHash } from "../links/fragment";
import { copy } from "../playground/clipboard";
import { messageOf } from "../playground/latest";
import { Playground } from "../playground/playground";
import type { Theme, Work } from "../playground/work";
import { base, theme } from "../style/base";
import { dialogStyles, draftList, gallery, help, linkToCopy, titleOf } from "./dialogs";
import { type Draft, DraftKeeper, deleteDraft } from "./drafts";
import { FIRST_EXAMPLE } from "./examples";
import { readFile, saveFile } from "./files";
import { type Command, header, headerStyles } from "./header";
import { browserStore } from "./storage";

interface Dialog {
  title: string;
  content: () => unknown;
  wide?: boolean;
}

const LESSON_HASH = /^#lesson(?:=([\w-]*))?$/;
const HOMEWORK_HASH = /^#(?:write$|mark$|sheet=)/;

@customElement("tuplab-app")
export class App extends LitElement {
  static override styles = [
    theme,
    base,
    headerStyles,
    dialogStyles,
    css`
      :host { display: flex; flex-direction: column; min-height: 100dvh; }
      main { display: flex; flex: 1; flex-direction: column; min-height: 0; }
      .warning { margin: 0; padding: 0.4em 1.1em; background: var(--marker); font-size: 0.9em; }
      @media (width >= 900px) { :host(:not([lessons])) { height: 100dvh; } }
    `,
  ];

  @state() private theme: Theme = "auto";
  /** The lesson on show; empty for the list of them, and undefined in the playground. */
  @state() private lesson: string | undefined;
  /** Draws the page for homework that is on show, if one is. */
  @state() private homework: ((theme: Theme) => TemplateResult) | undefined;
  @state() private dialog: Dialog | undefined;
  @state() private started = false;
  @state() private problem = "";
  /** Whether an edit could not be stored. */
  @state() private unsaved = false;
  @query("dialog") private dialogElement!: HTMLDialogElement;
  @query("input[type=file]") private picker!: HTMLInputElement;

  readonly #playground = new Playground();
  readonly #drafts = new DraftKeeper();
  /** The text as it was last opened, which is not lost if it cannot be stored. */
  #opened = "";
  #isOpening = false;

  constructor() {
    super();
    const stored = browserStore.read("theme");
    if (stored === "light" || stored === "dark") this.theme = stored;
    this.#playground.fill = true;
    this.#playground.addEventListener("tuplab-change", () => this.#save());
    window.addEventListener("hashchange", () => this.#follow());
    window.addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
    this.addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    this.addEventListener("drop", (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      void this.#attempt(() => this.#openFile(file));
    });
    void this.#start();
  }

  /** The playground appears only once the link is read, so the verdict is never another text's. */
  async #start(): Promise<void> {
    const draft = this.#drafts.resume();
    const { text, start, view } = draft ?? FIRST_EXAMPLE;
    Object.assign(this.#playground, { text, start, view });
    this.#opened = this.#playground.text;
    await this.#follow(draft !== undefined);
    this.started = true;
  }

  /** Shows what the address names. */
  async #follow(offerUndo = true): Promise<void> {
    const { hash } = location;
    const lesson = LESSON_HASH.exec(hash);
    this.lesson = lesson ? (lesson[1] ?? "") : undefined;
    this.homework = undefined;
    await this.#attempt(async () => {
      if (HOMEWORK_HASH.test(hash)) {
        const { homeworkPage } = await import("../homework/homework");
        if (hash === location.hash) this.homework = (theme) => homeworkPage(hash, theme);
        return;
      }
      if (lesson) await import("../lessons/lessons");
      const work = await parseHash(hash);
      if (!work || hash !== location.hash) return;
      const isNew = work.text !== this.#playground.text;
      this.#open(work, offerUndo && isNew ? "The link is open." : undefined);
      history.replaceState(null, "", hash);
    });
  }

  async #attempt(action: () => Promise<void> | void): Promise<void> {
    this.problem = "";
    try {
      await action();
    } catch (error) {
      this.problem = messageOf(error);
    }
  }

  /** Takes a link out of the address once the text is no longer the one that it holds. */
  #leaveLink(): void {
    if (location.hash) history.replaceState(null, "", location.pathname + location.search);
  }

  #open(work: Work, message?: string): void {
    this.dialogElement?.close();
    if (this.lesson !== undefined || this.homework) location.hash = "";
    this.#leaveLink();
    this.#isOpening = true;
    this.#playground.open(work, message);
    this.#isOpening = false;
    this.#opened = this.#playground.text;
    this.#drafts.begin(this.#playground.work);
  }

  #save(): void {
    if (this.#isOpening) return;
    const { work } = this.#playground;
    const isEdited = work.text !== this.#opened;
    if (isEdited) this.#leaveLink();
    this.unsaved = !this.#drafts.save(work) && isEdited;
  }

  async #openFile(file: File): Promise<void> {
    const { text, notes } = await readFile(file);
    this.#open({ text, start: "", view: "proof" }, [`${file.name} is open.`, ...notes].join(" "));
  }

  #openTitled = (work: Work): void => this.#open(work, `“${titleOf(work.text)}” is open.`);

  #deleteDraft = (draft: Draft): void => {
    if (!confirm(`Delete the draft “${titleOf(draft.text)}”?`)) return;
    deleteDraft(draft);
    this.requestUpdate();
  };

  async #share(): Promise<void> {
    const address = new URL(await shareHash(this.#playground.work), location.href).href;
    if (await copy(address)) this.#playground.notify("A link to this is copied.");
    else this.dialog = { title: "Share", content: () => linkToCopy(address) };
  }

  async #embed(): Promise<void> {
    await import("../embed/dialog");
    const dialog = this.renderRoot.querySelector<EmbedDialog>("tuplab-embed-dialog");
    await dialog?.show(this.#playground.work);
  }

  get #isDark(): boolean {
    return this.theme === "auto"
      ? matchMedia("(prefers-color-scheme: dark)").matches
      : this.theme === "dark";
  }

  readonly #commands: Record<Command, () => Promise<void> | void> = {
    new: () => this.#open({ text: "", start: "", view: "proof" }, "A new text is open."),
    open: () => this.picker.click(),
    save: () => saveFile(this.#playground.text),
    share: () => this.#share(),
    embed: () => this.#embed(),
    write: () => location.assign("#write"),
    mark: () => location.assign("#mark"),
    addToSheet: async () => {
      await (await import("../homework/homework")).addExercise(this.#playground.work);
      location.assign("#write");
    },
    examples: () => {
      this.dialog = { title: "Examples", content: () => gallery(this.#openTitled), wide: true };
    },
    drafts: () => {
      this.dialog = {
        title: "Drafts",
        content: () => draftList(this.#openTitled, this.#deleteDraft),
      };
    },
    help: () => {
      this.dialog = { title: "Help", content: help };
    },
    theme: () => {
      this.theme = this.#isDark ? "light" : "dark";
      browserStore.write("theme", this.theme);
    },
  };

  override updated(): void {
    this.#playground.theme = this.theme;
    this.setAttribute("theme", this.theme);
    this.toggleAttribute("lessons", this.lesson !== undefined || !!this.homework);
    document.documentElement.style.colorScheme = this.theme === "auto" ? "" : this.theme;
    if (this.dialog && !this.dialogElement.open) this.dialogElement.showModal();
  }

  override render(): TemplateResult {
    const { lesson, dialog } = this;
    const inLessons = lesson !== undefined;
    const pick = (): void => {
      const file = this.picker.files?.[0];
      if (file) void this.#attempt(() => this.#openFile(file));
      // So that choosing the same file again opens it again.
      this.picker.value = "";
    };
    return html`
      ${header(inLessons || !!this.homework, this.#isDark, (command) => this.#attempt(this.#commands[command]))}
      <main>
        ${this.#renderWarnings()}
        ${inLessons ? html`<tuplab-lessons .current=${lesson} .theme=${this.theme}></tuplab-lessons>` : nothing}
        ${this.homework?.(this.theme) ?? (inLessons || !this.started ? nothing : this.#playground)}
      </main>
      <input type="file" hidden @change=${pick} />
      <tuplab-embed-dialog></tuplab-embed-dialog>
      <dialog class=${dialog?.wide ? "" : "narrow"} aria-label=${dialog?.title ?? nothing} closedby="any"
        @close=${() => (this.dialog = undefined)}>
        <div class="row">
          <h2>${dialog?.title}</h2>
          <button class="quiet push" @click=${() => this.dialogElement.close()}>Close</button>
        </div>
        ${dialog?.content()}
      </dialog>
    `;
  }

  #renderWarnings(): TemplateResult {
    return html`
      ${
        this.problem &&
        html`<p class="warning" role="alert">
          ${this.problem} Your text is unchanged.
          <button class="link" @click=${() => (this.problem = "")}>Dismiss</button>
        </p>`
      }
      ${
        this.unsaved
          ? html`<p class="warning" role="alert">
              This browser's storage is full or forbidden, so your changes will not survive a reload.
              <button class="link" @click=${this.#commands.save}>Save them as a file</button>
            </p>`
          : nothing
      }
    `;
  }
}
