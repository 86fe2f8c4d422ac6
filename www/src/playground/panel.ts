/** The view on show. One that has been opened stays, hidden and idle, so it keeps its place. */

import { css, html, LitElement, noChange, nothing, type TemplateResult } from "lit";
import { customElement, property, query } from "lit/decorators.js";
import "../views/derivation/derivation";
import type { DerivationElement } from "../views/derivation/derivation";
import "../views/growth";
import "../views/proof/proof";
import type { ProofElement } from "../views/proof/proof";
import "../views/search/search";
import { messages, viewStyles } from "../views/shared";
import type { Analysis } from "./analysis";
import { request } from "./events";
import type { Jobs } from "./jobs";
import { Printing } from "./printing";
import type { SearchRun, SearchState } from "./search-run";
import type { ViewName } from "./work";

@customElement("tuplab-panel")
export class Panel extends LitElement {
  static override styles = [
    viewStyles,
    css`
      :host { display: block; }
    `,
  ];

  @property({ attribute: false }) view: ViewName = "proof";
  /** While `pending`, it is about an earlier text. */
  @property({ attribute: false }) analysis: Analysis | undefined;
  @property({ attribute: false }) pending = false;
  @property({ attribute: false }) start = "";
  @property({ attribute: false }) jobs!: Jobs;
  @property({ attribute: false }) search!: SearchRun;
  @property({ attribute: false }) searchState: SearchState | undefined;
  @property({ type: Boolean }) slide = false;
  @property({ type: Boolean }) basics = false;
  /** Whether the proof is printed, whichever view is on show. */
  @property({ type: Boolean }) offersProof = false;
  @query("tuplab-proof") private proof?: ProofElement;
  @query("tuplab-derivation") private derivation?: DerivationElement;

  readonly #printing = new Printing(this);
  readonly #opened = new Set<ViewName>();

  async revealRule(index: number): Promise<void> {
    await this.#settled();
    await this.proof?.reveal(index);
  }

  async restartDerivation(): Promise<void> {
    this.derivation?.restart();
    await this.#settled();
    // On a narrow screen the view may lie below the fold.
    this.scrollIntoView({ block: "nearest" });
  }

  /** Waits for the properties that the playground is about to hand down. */
  #settled(): Promise<unknown> {
    return new Promise(requestAnimationFrame);
  }

  override render(): TemplateResult {
    const { analysis, pending, jobs } = this;
    const { text = "", proof, diagnostics = [] } = analysis ?? {};
    const printed: ViewName[] = this.#printing.active && this.offersProof ? ["proof"] : [];
    const shown = proof ? [this.view, ...printed] : [];
    for (const view of shown) this.#opened.add(view);
    const given = (view: ViewName, value: unknown): unknown =>
      shown.includes(view) ? value : noChange;
    const views: Record<ViewName, () => TemplateResult> = {
      proof: () =>
        html`<tuplab-proof .text=${given("proof", text)} .proof=${given("proof", proof)}></tuplab-proof>`,
      derivation: () =>
        html`<tuplab-derivation .slide=${this.slide} .basics=${this.basics} .jobs=${jobs} .text=${given("derivation", text)}
          .start=${given("derivation", this.start)}></tuplab-derivation>`,
      growth: () =>
        html`<tuplab-growth .slide=${this.slide} .jobs=${jobs} .text=${given("growth", text)}></tuplab-growth>`,
      search: () =>
        html`<tuplab-search .text=${text} .search=${this.search} .state=${this.searchState}></tuplab-search>`,
    };
    const again = (event: Event): void => request(event, "check-again", undefined);
    return html`<div class=${pending ? "stale" : ""} aria-busy=${pending}>
      ${analysis || pending ? nothing : html`<p><button @click=${again}>Try again</button></p>`}
      ${proof || !text.trim() ? nothing : messages(diagnostics)}
      ${[...this.#opened].map((view) => html`<div ?hidden=${!shown.includes(view)}>${views[view]()}</div>`)}
    </div>`;
  }
}
