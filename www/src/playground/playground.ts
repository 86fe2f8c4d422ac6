/**
 * `<tuplab-playground>`: an editor, its verdict and the views. It uses neither storage nor the URL.
 *
 * It fires `tuplab-change` with the `Work` on screen, and in an exercise `tuplab-result` with the
 * `Mark` and the text. Both bubble out of shadow roots.
 */

import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import type { Task } from "../core";
import { theme } from "../style/base";
import { viewStyles } from "../views/shared";
import { actionStyles, renderButtons, renderNotice, renderStartTerm } from "./actions";
import { renderAdvice } from "./advice";
import { asideStyles, renderAside } from "./aside";
import type { RequestEvent } from "./events";
import { layout } from "./layout";
import "./panel";
import type { Panel } from "./panel";
import { projectorStyles, SlideScale } from "./projector";
import { Session } from "./session";
import { renderTabs, tabStyles, VIEW_TITLES } from "./tabs";
import { renderTask } from "./task";
import { renderVerdict, verdictStyles } from "./verdict";
import { type Theme, VIEW_NAMES, type ViewName, type Work } from "./work";

@customElement("tuplab-playground")
export class Playground extends LitElement {
  static override styles = [
    theme,
    viewStyles,
    actionStyles,
    verdictStyles,
    asideStyles,
    tabStyles,
    layout,
    projectorStyles,
  ];

  /** The start term of the derivation. */
  @property() start = "";
  @property({ attribute: false }) views: readonly ViewName[] = VIEW_NAMES;
  /** The view on show; the first of `views` if it is not among them. */
  @property() view: ViewName | undefined;
  @property({ reflect: true }) theme: Theme = "auto";
  /** Whether the rules are read-only. */
  @property({ type: Boolean }) locked = false;
  /** What to prove. It makes this an exercise: the rules are locked and Search is hidden. */
  @property({ attribute: false }) task: Task | undefined;
  @property({ type: Boolean, reflect: true }) compact = false;
  /** Whether to take the height of the parent, and scroll inside it. */
  @property({ type: Boolean, reflect: true }) fill = false;

  /** Whether to lay everything out on one slide, with the editor hidden at first. */
  @property({ type: Boolean, reflect: true }) projector = false;
  /** Whether to keep to what the first lessons teach, and leave the counting to the reader. */
  @property({ type: Boolean }) basics = false;

  @state() private isTextProjected = false;
  /** Counts the texts opened, so that each gets views with nothing unfolded. */
  @state() private edition = 0;
  @query("tuplab-panel") private panel!: Panel;
  @query("#start") private startField?: HTMLInputElement;

  readonly #session = new Session(this, {
    onChange: () => this.#fire("tuplab-change", this.work),
    onMark: (mark, text) => this.#fire("tuplab-result", { ...mark, text }),
  });
  /** Views that a link in another view has opened, although they are not among `views`. */
  readonly #visited = new Set<ViewName>();

  constructor() {
    super();
    new SlideScale(this);
  }

  /** The text in the editor. Setting it starts afresh, with nothing to undo. */
  get text(): string {
    return this.#session.text;
  }

  set text(text: string) {
    this.#session.reset(text);
    this.requestUpdate("text", null);
  }

  get work(): Work {
    return { text: this.text, start: this.start, view: this.#view };
  }

  /** The work with the start term that is in its field, whether that was run or not. */
  get typedWork(): Work {
    return { ...this.work, start: this.startField?.value ?? this.start };
  }

  /** An exercise has the views that its author chose and no others, and never the search's. */
  get #views(): ViewName[] {
    if (this.task === undefined) return [...new Set([...this.views, ...this.#visited])];
    const chosen = this.views.filter((view) => view !== "search");
    return chosen.length ? chosen : ["proof"];
  }

  #offers(view: ViewName): boolean {
    return (this.task === undefined && !this.basics) || this.#views.includes(view);
  }

  get #view(): ViewName {
    return this.#views.find((view) => view === this.view) ?? this.#views[0] ?? "proof";
  }

  /** Shows other work. With a message, it also offers to undo that. */
  open({ text, start, view }: Work, message?: string): void {
    const before = this.work;
    Object.assign(this, { start, view });
    this.edition += 1;
    this.#session.editor.replace(text);
    if (!message) return;
    this.#session.notify(message, () => {
      Object.assign(this, { start: before.start, view: before.view });
      this.#session.editor.undo();
    });
  }

  notify(message: string): void {
    this.#session.notify(message);
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("text") || changed.has("task") || changed.has("locked")) {
      this.#session.setTask(this.locked, this.task);
    }
  }

  override updated(changed: PropertyValues<this>): void {
    this.#session.editor.hidden = this.projector && !this.isTextProjected;
    if (changed.has("start") && this.startField) this.startField.value = this.start;
  }

  #fire(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }

  #show = (view: ViewName): void => {
    if (!this.views.includes(view)) this.#visited.add(view);
    this.view = view;
    this.#fire("tuplab-change", this.work);
  };

  #run(term: string): void {
    if (!this.#offers("derivation")) return;
    this.start = term;
    // Also if it is the same term, since the field may hold another by now.
    this.requestUpdate("start", null);
    this.#show("derivation");
    void this.panel.restartDerivation();
  }

  #revealRule = ({ detail }: RequestEvent<"reveal-rule">): void => {
    if (!this.#offers("proof")) return;
    this.#show("proof");
    void this.panel.revealRule(detail);
  };

  #searchOnShortcut = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === "Enter" && (ctrlKey || metaKey) && !this.basics) void this.#session.startSearch();
  };

  #renderSlideButtons(): TemplateResult {
    const toggle = (): void => {
      this.isTextProjected = !this.isTextProjected;
    };
    return html`<div class="row push">
      <button @click=${toggle}>${this.isTextProjected ? "Hide" : "Show"} the text</button>
      <slot name="slide"></slot>
    </div>`;
  }

  /** The goal, the verdict and the advice. A demo of the basics has nothing to judge but errors. */
  #renderStanding(): unknown {
    const { task, basics } = this;
    const session = this.#session;
    const { value, failure } = session.analysis;
    if (basics && !task && value?.proof && !failure) return nothing;
    return html`${task && !basics ? renderTask(session) : nothing}
      ${renderVerdict(session, basics)} ${renderAside(session)}
      ${this.projector ? nothing : keyed(this.edition, renderAdvice(session, task?.bound, !basics))}`;
  }

  override render(): TemplateResult {
    const session = this.#session;
    const view = this.#view;
    const run = (): void => this.#run(this.startField?.value ?? "");
    return html`<div
      class="frame ${this.#offers("derivation") ? "" : "playless"}"
      @keydown=${this.#searchOnShortcut}
      @run-term=${({ detail }: RequestEvent<"run-term">) => this.#run(detail)}
      @reveal-rule=${this.#revealRule}
      @reveal-range=${({ detail }: RequestEvent<"reveal-range">) => session.editor.select(detail)}
      @apply-edits=${({ detail }: RequestEvent<"apply-edits">) => session.fix(detail)}
      @show-notice=${({ detail }: RequestEvent<"show-notice">) => session.notify(detail)}
      @check-again=${() => session.check()}
    >
      <div class="source">
        ${session.editor} ${renderNotice(session)}
        <div class="row actions control">
          ${renderButtons(session, this.task === undefined, this.basics)}
          ${this.#views.includes("derivation") ? renderStartTerm(run) : nothing}
          ${this.projector ? this.#renderSlideButtons() : nothing}
        </div>
      </div>
      <div class="results">
        <div class="head">${this.#renderStanding()} ${renderTabs(this.#views, view, this.#show)}</div>
        <div id="panel" role="tabpanel" tabindex="0" aria-label=${VIEW_TITLES[view]}>
          ${keyed(
            this.edition,
            html`<tuplab-panel
            .slide=${this.projector}
            .basics=${this.basics}
            .offersProof=${this.#views.includes("proof")}
            .view=${view}
            .analysis=${session.analysis.value}
            .pending=${session.analysis.pending}
            .start=${this.start}
            .jobs=${session.jobs}
            .search=${session.search}
            .searchState=${session.search.state}
          ></tuplab-panel>`,
          )}
        </div>
        <slot name="footer"></slot>
      </div>
    </div>`;
  }
}
