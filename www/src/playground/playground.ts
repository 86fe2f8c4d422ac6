/**
 * `<tuplab-playground>`: an editor, its verdict and the views. It uses neither storage nor the URL.
 *
 * It fires `tuplab-change` with the `Work` on screen, and in an exercise `tuplab-result` with the
 * `Mark` and the text. Both bubble out of shadow roots.
 */

import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { type Outcome, quick, type TextEdit } from "../core";
import { Editor } from "../editor/editor";
import { writtenRules } from "../editor/lock";
import { prose } from "../math/render";
import { theme } from "../style/base";
import { viewStyles } from "../views/shared";
import { type Analysis, analyse, isComplete } from "./analysis";
import type { RequestEvent } from "./events";
import { Jobs } from "./jobs";
import { Latest, messageOf } from "./latest";
import { layout } from "./layout";
import "./panel";
import type { Panel } from "./panel";
import { SearchRun } from "./search-run";
import { renderTabs, tabStyles, VIEW_TITLES } from "./tabs";
import {
  renderVerdict,
  type Verdict,
  verdictOnSearch,
  verdictOnText,
  verdictStyles,
} from "./verdict";
import { type Theme, VIEW_NAMES, type ViewName, type Work } from "./work";

/** Long enough to join a burst of keys, and too short to notice. */
const TYPING_PAUSE_MS = 25;

interface Notice {
  message: string;
  undo?: () => void;
}

@customElement("tuplab-playground")
export class Playground extends LitElement {
  static override styles = [theme, viewStyles, verdictStyles, tabStyles, layout];

  /** The start term of the derivation. */
  @property() start = "";
  @property({ attribute: false }) views: readonly ViewName[] = VIEW_NAMES;
  /** The view on show; the first of `views` if it is not among them. */
  @property() view: ViewName | undefined;
  @property({ reflect: true }) theme: Theme = "auto";
  /** Whether the rules are read-only. */
  @property({ type: Boolean }) locked = false;
  /** The degree to reach. It makes this an exercise: the rules are locked and Search is hidden. */
  @property({ attribute: false }) bound: number | undefined;
  @property({ type: Boolean, reflect: true }) compact = false;
  /** Whether to take the height of the parent, and scroll inside it. */
  @property({ type: Boolean, reflect: true }) fill = false;

  /** The text as it was set, whose rules an exercise is about. */
  @state() private given = "";
  @state() private notice: Notice | undefined;
  /** What is typed in the start term's field, until Run makes it the start term. */
  @state() private typedStart = "";
  @query("tuplab-panel") private panel!: Panel;

  readonly #editor = new Editor();
  readonly #jobs = new Jobs(this);
  readonly #search = new SearchRun(this, this.#jobs);
  readonly #analysis = new Latest<Analysis>(this);
  readonly #lock = new Latest<void>(this);
  #annotated: Analysis | undefined;

  constructor() {
    super();
    this.#editor.addEventListener("text-change", () => {
      this.notice = undefined;
      this.#search.abandon();
      this.#analyse(TYPING_PAUSE_MS);
      this.#announce();
    });
  }

  /** The text in the editor. Setting it starts afresh, with nothing to undo. */
  get text(): string {
    return this.#editor.text;
  }

  set text(text: string) {
    this.#editor.reset(text);
    this.#search.abandon();
    this.given = this.#editor.text;
    this.requestUpdate("given", undefined);
  }

  get work(): Work {
    return { text: this.text, start: this.start, view: this.#view };
  }

  get #view(): ViewName {
    return this.views.find((view) => view === this.view) ?? this.views[0] ?? "proof";
  }

  /** Shows other work. With a message, it also offers to undo that. */
  open({ text, start, view }: Work, message?: string): void {
    const before = this.work;
    Object.assign(this, { start, view });
    this.#editor.replace(text);
    const undo = (): void => {
      Object.assign(this, { start: before.start, view: before.view });
      this.#editor.undo();
    };
    if (message) this.notice = { message, undo };
  }

  notify(message: string): void {
    this.notice = { message };
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("start")) this.typedStart = this.start;
    if (["given", "bound", "locked"].some((name) => changed.has(name))) {
      this.#analyse();
      const locks = this.locked || this.bound !== undefined;
      this.#lock.ask(async () => this.#editor.lock(locks ? await writtenRules(this.given) : []));
    }
  }

  override updated(): void {
    const { value: analysis, pending } = this.#analysis;
    if (pending || analysis === this.#annotated) return;
    this.#annotated = analysis;
    this.#editor.annotate(analysis?.text.trim() ? analysis.diagnostics : [], analysis?.proof);
    if (analysis?.mark) this.#fire("tuplab-result", { ...analysis.mark, text: analysis.text });
  }

  #analyse(delayMs = 0): void {
    const goal = this.bound === undefined ? undefined : { rules: this.given, degree: this.bound };
    this.#analysis.ask(() => analyse(this.text, goal), delayMs);
  }

  #fire(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  #announce(): void {
    this.#fire("tuplab-change", this.work);
  }

  #show(view: ViewName): void {
    this.view = view;
    this.#announce();
  }

  #run(term: string): void {
    this.start = this.typedStart = term;
    if (!this.views.includes("derivation")) this.views = [...this.views, "derivation"];
    this.#show("derivation");
    void this.panel.restartDerivation();
  }

  /** Makes the edits that the core works out for the present text, and offers to undo them. */
  async #edit(
    call: (text: string) => Promise<Outcome<TextEdit[]>>,
    message: string,
  ): Promise<boolean> {
    const { text } = this;
    try {
      const outcome = await call(text);
      if (text !== this.text) return false;
      if (!outcome.ok) throw new Error(outcome.diagnostics[0]?.message);
      this.#editor.apply(outcome.value);
      if (text === this.text) return true;
      this.#editor.scrollToOffset(this.text.length);
      this.notice = { message, undo: () => this.#editor.undo() };
      return true;
    } catch (error) {
      this.notify(messageOf(error));
      return false;
    }
  }

  async #startSearch(): Promise<void> {
    if (this.bound !== undefined) return;
    const { text } = this;
    const answer = (await this.#search.start(text, () => isComplete(text)))?.answer;
    // A lower bound alone does not take the place of tuples that a person has written.
    if (answer?.proof || this.#analysis.value?.proof?.blank) await this.#insertAnswer();
  }

  async #insertAnswer(): Promise<void> {
    const { answer, text: searched } = this.#search.state ?? {};
    const proof = answer?.fullProof;
    if (!proof || searched !== this.text) return;
    const message = "What the search found is now in the editor.";
    if (await this.#edit((text) => quick("insertProof", text, proof), message)) {
      this.#search.update({ text: this.text, inserted: true });
    }
  }

  #verdict(): [Verdict, isPast: boolean] {
    const { value: analysis, pending, failure } = this.#analysis;
    const search = this.#search.state;
    const hasErrors = !pending && analysis && !analysis.proof;
    const ofSearch = search?.text === this.text && !hasErrors && verdictOnSearch(search);
    if (ofSearch) return [ofSearch, false];
    if (failure) return [{ tone: "undecided", lead: "No verdict.", rest: failure }, pending];
    return [
      analysis ? verdictOnText(analysis) : { tone: "open", lead: "Checking…", rest: "" },
      pending,
    ];
  }

  override render(): TemplateResult {
    const view = this.#view;
    const search = this.#search.state;
    return html`<div
      class="frame"
      @keydown=${(event: KeyboardEvent) => {
        if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void this.#startSearch();
      }}
      @run-term=${({ detail }: RequestEvent<"run-term">) => this.#run(detail)}
      @show-notice=${({ detail }: RequestEvent<"show-notice">) => this.notify(detail)}
      @reveal-range=${({ detail }: RequestEvent<"reveal-range">) => this.#editor.select(detail)}
      @reveal-rule=${({ detail }: RequestEvent<"reveal-rule">) => {
        this.#show("proof");
        void this.panel.revealRule(detail);
      }}
      @apply-edits=${({ detail }: RequestEvent<"apply-edits">) => {
        if (!this.#analysis.pending) this.#editor.apply(detail);
      }}
      @check-again=${() => this.#analyse()}
      @insert-answer=${() => this.#insertAnswer()}
    >
      <div class="source">${this.#editor}${this.#renderNotice()}${this.#renderActions()}</div>
      <div class="results">
        <div class="head">
          <div class="verdict">
            ${renderVerdict(...this.#verdict())}
            ${
              search?.phase === "running"
                ? html`<p class="progress note">
                    ${search.message} ${search.answer && html`So far: ${prose(search.answer.summary)}`}
                  </p>`
                : nothing
            }
          </div>
          ${renderTabs(this.views, view, (view) => this.#show(view))}
        </div>
        <div id="panel" role="tabpanel" tabindex="0" aria-label=${VIEW_TITLES[view]}>
          <tuplab-panel
            .view=${view}
            .analysis=${this.#analysis.value}
            .pending=${this.#analysis.pending}
            .start=${this.start}
            .jobs=${this.#jobs}
            .search=${this.#search}
            .searchState=${search}
          ></tuplab-panel>
        </div>
        <slot name="footer"></slot>
      </div>
    </div>`;
  }

  #renderNotice(): TemplateResult {
    const { message, undo } = this.notice ?? {};
    return html`<div class="notice" aria-live="polite">
      ${message && html`<p>${prose(message)} ${undo && html`<button class="link" @click=${undo}>Undo</button>`}</p>`}
    </div>`;
  }

  #renderActions(): TemplateResult {
    const stop = (): void => {
      this.#search.stop();
      this.#jobs.stop();
    };
    // No form, since a sandboxed frame may not submit one.
    const run = (): void => this.#run(this.typedStart);
    const skeleton = (): unknown =>
      this.#edit((text) => quick("skeleton", text), "Fill in each ?, or leave it to the search.");
    const proof = this.#analysis.value?.proof;
    const lacksTuples = proof && !proof.bound && proof.symbols.some(({ tuple }) => !tuple);
    return html`<div class="row actions">
      <div class="row">
        ${
          this.bound === undefined
            ? html`<button class="primary" title="Look for an interpretation (Ctrl+Enter)"
                @click=${this.#startSearch}>Search</button>`
            : nothing
        }
        <button ?disabled=${!this.#jobs.busy && !this.#search.running} @click=${stop}>Stop</button>
        ${lacksTuples ? html`<button @click=${skeleton}>Add blank tuples</button>` : nothing}
      </div>
      <div class="row start" ?hidden=${!this.views.includes("derivation")}>
        <label for="start">Start term</label>
        <input id="start" .value=${live(this.typedStart)}
          autocomplete="off" autocapitalize="off" spellcheck="false"
          @keydown=${({ key }: KeyboardEvent) => key === "Enter" && run()}
          @input=${({ target }: Event) => (this.typedStart = (target as HTMLInputElement).value)} />
        <button @click=${run}>Run</button>
      </div>
    </div>`;
  }
}
