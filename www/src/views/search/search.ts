/** The search's settings, its outcome and its trace. */

import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { ProveAnswer } from "../../core";
import { display, prose } from "../../math/render";
import type { SearchRun, SearchSettings, SearchState } from "../../playground/search-run";
import { Folds } from "../fold";
import { ViewElement, viewStyles } from "../shared";
import { settingsForm } from "./settings";
import { traceView } from "./trace";

@customElement("tuplab-search")
export class SearchElement extends ViewElement {
  static override styles = [
    viewStyles,
    css`
      #settings { margin-top: 0.8em; }
      .settings { display: grid; gap: 0.6em; padding: 0.3em 0; }
      .settings .row { gap: 0.3em 1em; }
      .settings .name { font-size: 0.9em; }
      input[type="number"] { width: 4.2em; }
      .demand { display: flex; flex-wrap: wrap; gap: 0 1em; margin: 0.3em 0 0.3em 1.1em; }
      .demand > :first-child { flex: 0 1 13em; }
    `,
  ];

  @property({ attribute: false }) search!: SearchRun;
  @property({ attribute: false }) state: SearchState | undefined;

  readonly #folds = new Folds(this);

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("state") && this.state?.phase === "running") this.#folds.clear();
  }

  #change = (change: Partial<SearchSettings>): void => {
    this.search.settings = { ...this.search.settings, ...change };
    this.requestUpdate();
  };

  override render(): TemplateResult {
    const { state } = this;
    const form = (): TemplateResult => settingsForm(this.search.settings, this.#change);
    return html`
      ${this.#folds.details("settings", "Settings", form, !state)}
      ${state ? this.#renderState(state) : html`<p>Press <i>Search</i> to see how tuples are found.</p>`}
    `;
  }

  #renderState({ text, phase, message, answer }: SearchState): TemplateResult {
    const isCurrent = text === this.text;
    const title = isCurrent ? "Outcome" : "Outcome for an earlier text";
    return html`
      <h2>${phase === "running" ? "The best so far" : title}</h2>
      ${phase === "finished" ? nothing : html`<p class="soft">${message}</p>`}
      ${answer && this.#renderAnswer(answer)}
      ${answer?.trace && traceView(answer.trace, this.#folds)}
    `;
  }

  #renderAnswer({ summary, elapsedMs, measures, resisted }: ProveAnswer): TemplateResult {
    const [rules, more] = this.#folds.page("resisted", resisted);
    const time = Math.ceil(elapsedMs).toLocaleString("en");
    return html`
      <p>${prose(summary)} <span class="soft">It took ${time}&nbsp;ms.</span></p>
      ${measures.map((sentence) => html`<p class="note">${prose(sentence)}</p>`)}
      ${rules.length ? html`<h3>No shape paid for these rules</h3>` : nothing}
      ${rules.map(({ rule }) => display(rule))} ${more}
    `;
  }
}
