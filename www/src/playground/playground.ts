/**
 * `<tuplab-playground>`: an editor, its verdict and the views. It uses neither storage nor the URL.
 *
 * It fires `tuplab-change` with the `Work` on screen, and in an exercise `tuplab-result` with the
 * `Mark` and the text. Both bubble out of shadow roots.
 */

import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import type { Task } from "../core";
import { theme } from "../style/base";
import { viewStyles } from "../views/shared";
import { actionStyles, renderButtons, renderNotice, renderStartTerm } from "./actions";
import type { RequestEvent } from "./events";
import { layout } from "./layout";
import "./panel";
import type { Panel } from "./panel";
import { Session } from "./session";
import { renderTabs, tabStyles, VIEW_TITLES } from "./tabs";
import { renderTask } from "./task";
import { renderVerdict, verdictStyles } from "./verdict";
import { type Theme, VIEW_NAMES, type ViewName, type Work } from "./work";

@customElement("tuplab-playground")
export class Playground extends LitElement {
  static override styles = [theme, viewStyles, actionStyles, verdictStyles, tabStyles, layout];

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

  @query("tuplab-panel") private panel!: Panel;
  @query("#start") private startField?: HTMLInputElement;

  readonly #session = new Session(this, {
    onChange: () => this.#fire("tuplab-change", this.work),
    onMark: (mark, text) => this.#fire("tuplab-result", { ...mark, text }),
  });
  /** Views that a link in another view has opened, although they are not among `views`. */
  readonly #visited = new Set<ViewName>();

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

  get #views(): ViewName[] {
    return [...new Set([...this.views, ...this.#visited])];
  }

  get #view(): ViewName {
    return this.#views.find((view) => view === this.view) ?? this.views[0] ?? "proof";
  }

  /** Shows other work. With a message, it also offers to undo that. */
  open({ text, start, view }: Work, message?: string): void {
    const before = this.work;
    Object.assign(this, { start, view });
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
    this.start = term;
    // Also if it is the same term, since the field may hold another by now.
    this.requestUpdate("start", null);
    this.#show("derivation");
    void this.panel.restartDerivation();
  }

  #revealRule = ({ detail }: RequestEvent<"reveal-rule">): void => {
    this.#show("proof");
    void this.panel.revealRule(detail);
  };

  #searchOnShortcut = ({ key, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === "Enter" && (ctrlKey || metaKey)) void this.#session.startSearch();
  };

  override render(): TemplateResult {
    const session = this.#session;
    const view = this.#view;
    const run = (): void => this.#run(this.startField?.value ?? "");
    return html`<div
      class="frame"
      @keydown=${this.#searchOnShortcut}
      @run-term=${({ detail }: RequestEvent<"run-term">) => this.#run(detail)}
      @reveal-rule=${this.#revealRule}
      @reveal-range=${({ detail }: RequestEvent<"reveal-range">) => session.editor.select(detail)}
      @apply-edits=${({ detail }: RequestEvent<"apply-edits">) => session.fix(detail)}
      @show-notice=${({ detail }: RequestEvent<"show-notice">) => session.notify(detail)}
      @check-again=${() => session.check()}
      @insert-answer=${() => session.insertAnswer()}
    >
      <div class="source">
        ${session.editor} ${renderNotice(session)}
        <div class="row actions">
          ${renderButtons(session, this.task === undefined)}
          ${this.#views.includes("derivation") ? renderStartTerm(run) : nothing}
        </div>
      </div>
      <div class="results">
        <div class="head">${this.task && renderTask(session)} ${renderVerdict(session)} ${renderTabs(this.#views, view, this.#show)}</div>
        <div id="panel" role="tabpanel" tabindex="0" aria-label=${VIEW_TITLES[view]}>
          <tuplab-panel
            .view=${view}
            .analysis=${session.analysis.value}
            .pending=${session.analysis.pending}
            .start=${this.start}
            .jobs=${session.jobs}
            .search=${session.search}
            .searchState=${session.search.state}
          ></tuplab-panel>
        </div>
        <slot name="footer"></slot>
      </div>
    </div>`;
  }
}
