/** `<tuplab-app>`: the whole page. It alone deals with storage, the address and files. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import type { EmbedDialog } from "../embed/dialog";
import { parseHash, shareHash } from "../links/fragment";
import { copy } from "../playground/clipboard";
import { messageOf } from "../playground/latest";
import { Playground } from "../playground/playground";
import type { Theme, Work } from "../playground/work";
import { base, theme } from "../style/base";
import { dialogStyles, draftList, gallery, linkToCopy, titleOf } from "./dialogs";
import { type Draft, DraftKeeper, deleteDraft } from "./drafts";
import { FIRST_EXAMPLE, PAPER_EXAMPLE } from "./examples";
import { readFile, saveFile } from "./files";
import { type Command, header, headerStyles } from "./header";
import { help } from "./help";
import { browserStore } from "./storage";
import { welcome, welcomeStyles } from "./welcome";

interface Dialog {
  title: string;
  content: () => unknown;
  wide?: boolean;
}

const MANUAL_HASH = /^#manual(?:=([\w/-]*))?$/;
const LESSON_HASH = /^#lesson(?:=([\w-]*))?$/;
const HOMEWORK_HASH = /^#(?:write$|mark$|sheet=)/;

@customElement("tuplab-app")
export class App extends LitElement {
  static override styles = [
    theme,
    base,
    headerStyles,
    dialogStyles,
    welcomeStyles,
    css`
      :host { display: flex; flex-direction: column; min-height: 100dvh; }
      main { display: flex; flex: 1; flex-direction: column; min-height: 0; }
      .warning { margin: 0; padding: 0.4em 1.1em; background: var(--marker); font-size: 0.9em; }
      :host([projector]) header { display: none; }
      @media screen { :host([projector]) { height: 100dvh; } }
      @media screen and (width >= 900px) { :host(:not([lessons])) { height: 100dvh; } }
      @media print { :host, main { display: block; min-height: 0; } }
    `,
  ];

  @state() private theme: Theme = "auto";
  /** The lesson on show; empty for the list of them, and undefined in the playground. */
  @state() private lesson: string | undefined;
  /** The same for the manual. */
  @state() private manual: string | undefined;
  /** Draws the page for homework that is on show, if one is. */
  @state() private homework: ((theme: Theme) => TemplateResult) | undefined;
  @state() private dialog: Dialog | undefined;
  @state() private started = false;
  /** Whether the text is still the one that a first visit opens on. */
  @state() private isNewcomer = false;
  @property({ type: Boolean, reflect: true }) projector = false;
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
    const leave = Object.assign(document.createElement("button"), { slot: "slide" });
    leave.textContent = "Leave the projector";
    leave.onclick = () => (this.projector = false);
    this.#playground.append(leave);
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
    this.isNewcomer = text === FIRST_EXAMPLE.text;
    await this.#follow(draft !== undefined);
    this.started = true;
  }

  /** Shows what the address names. */
  async #follow(offerUndo = true): Promise<void> {
    const { hash } = location;
    const lesson = LESSON_HASH.exec(hash);
    const manual = MANUAL_HASH.exec(hash);
    this.manual = manual ? (manual[1] ?? "") : undefined;
    if (manual) this.#closeDialog();
    this.projector &&= !lesson && !manual && !HOMEWORK_HASH.test(hash);
    this.lesson = lesson ? (lesson[1] ?? "") : undefined;
    this.homework = undefined;
    await this.#attempt(async () => {
      if (HOMEWORK_HASH.test(hash)) {
        const { homeworkPage } = await import("../homework/homework");
        if (hash === location.hash) this.homework = (theme) => homeworkPage(hash, theme);
        return;
      }
      if (lesson) await import("../lessons/lessons");
      if (manual) await import("../manual/manual");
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

  /** The event of its closing comes too late to keep the next update from opening it again. */
  #closeDialog(): void {
    this.dialog = undefined;
    this.dialogElement?.close();
  }

  #open(work: Work, message?: string): void {
    this.#closeDialog();
    if (this.#isReading) location.hash = "";
    this.#leaveLink();
    this.isNewcomer = false;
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
    const address = new URL(await shareHash(this.#playground.typedWork), location.href).href;
    if (await copy(address)) this.#playground.notify("A link to this is copied.");
    else this.dialog = { title: "Share", content: () => linkToCopy(address) };
  }

  async #embed(): Promise<void> {
    await import("../embed/dialog");
    const dialog = this.renderRoot.querySelector<EmbedDialog>("tuplab-embed-dialog");
    await dialog?.show(this.#playground.typedWork);
  }

  /** Whether lessons, the manual or homework stand in place of the playground. */
  get #isReading(): boolean {
    return this.lesson !== undefined || this.manual !== undefined || !!this.homework;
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
    manual: () => {
      location.hash = "manual";
    },
    projector: () => {
      this.projector = true;
    },
    theme: () => {
      this.theme = this.#isDark ? "light" : "dark";
      browserStore.write("theme", this.theme);
    },
  };

  override updated(): void {
    this.#playground.theme = this.theme;
    this.#playground.projector = this.projector;
    this.setAttribute("theme", this.theme);
    this.toggleAttribute("lessons", this.#isReading);
    document.documentElement.style.colorScheme = this.theme === "auto" ? "" : this.theme;
    if (this.dialog && !this.dialogElement.open) this.dialogElement.showModal();
  }

  override render(): TemplateResult {
    const { lesson, manual, dialog } = this;
    const inLessons = this.#isReading;
    const pick = (): void => {
      const file = this.picker.files?.[0];
      if (file) void this.#attempt(() => this.#openFile(file));
      // So that choosing the same file again opens it again.
      this.picker.value = "";
    };
    return html`
      ${header(inLessons, this.#isDark, (command) => this.#attempt(this.#commands[command]))}
      <main>
        ${this.#renderWarnings()}
        ${this.isNewcomer && this.started && !inLessons && !this.projector ? welcome(() => this.#openTitled(PAPER_EXAMPLE)) : nothing}
        ${manual === undefined ? nothing : html`<tuplab-manual .current=${manual} .theme=${this.theme}></tuplab-manual>`}
        ${lesson !== undefined ? html`<tuplab-lessons .current=${lesson} .theme=${this.theme}></tuplab-lessons>` : nothing}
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
