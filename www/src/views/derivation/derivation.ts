/** A derivation, one term at a time, with the chart of its cost. */

import { html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import {
  type Choice,
  type Derivation,
  type DerivationRequest,
  type Frame,
  long,
  type Move,
  type Outcome,
  type Rewriting,
  type Suggestion,
  type TermNode,
} from "../../core";
import { isolated } from "../../math/direction";
import { math, prose } from "../../math/render";
import { Latest } from "../../playground/latest";
import "../export";
import type { Exhibits } from "../export";
import "../plot";
import { plotDrawing } from "../plot-layout";
import { failure, notes, playButton, refusals, tuple, ViewElement, viewStyles } from "../shared";
import { chartOf } from "./chart";
import { type Asked, listingTable } from "./listing";
import "./player";
import type { Player } from "./player";
import { stepLine } from "./step";
import { derivationStyles } from "./styles";
import { isShortened, term, termStyles } from "./term";
import { scrollToNext, tree, treeDrawing, treeStyles } from "./tree";

/** An overview with the question that it answers, from which its frames are fetched. */
interface Overview extends Asked {
  outcome: Outcome<Derivation>;
}

@customElement("tuplab-derivation")
export class DerivationElement extends ViewElement {
  static override styles = [viewStyles, termStyles, treeStyles, derivationStyles];

  /** Where it is empty, the first suggestion is shown. */
  @property({ attribute: false }) start = "";
  /** Whether to keep to what fits a slide. */
  @property({ type: Boolean, reflect: true }) slide = false;
  /** Whether to show one term at a time and nothing else, so that the reader does the counting. */
  @property({ type: Boolean, reflect: true }) basics = false;
  @state() private listed = false;
  /** What was ticked, in place of what the text asks. */
  @state() private rewriting: Rewriting | null = null;
  @state() private choices: Choice[] = [];
  @state() private at = 0;
  /** Whether numerals and lists are written out. */
  @state() private inFull = false;
  /** The rules to choose from, after a click on a redex where several apply. */
  @state() private offered: Move[] = [];
  @query("tuplab-player") private player?: Player;
  @query(".step button") private firstOffer?: HTMLElement;
  @query(".canvas") private canvas?: HTMLElement;

  readonly #suggestions = new Latest<Suggestion[]>(this);
  readonly #overview = new Latest<Overview | undefined>(this);
  readonly #frame = new Latest<Outcome<Frame>>(this);
  /** What the last overview and frame were asked for, and which frame was scrolled to. */
  #asked: unknown[] = [];
  #framed: Overview | undefined;
  #scrolled: unknown;

  /** Goes back to the start term, and forgets the steps that were picked. */
  restart(): void {
    this.player?.pause();
    this.choices = [];
    this.at = 0;
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("text")) this.#suggest();
    const suggested = this.#suggestions.pending
      ? undefined
      : (this.#suggestions.value?.[0]?.term ?? "");
    const start = this.start.trim() ? this.start : suggested;
    if (start !== undefined) this.#follow(start);
    const overview = this.#overview.pending ? undefined : this.#overview.value;
    if (overview?.outcome.ok && (overview !== this.#framed || changed.has("at"))) {
      this.#framed = overview;
      this.offered = [];
      const at = Math.min(this.at, overview.outcome.value.length);
      this.at = at;
      this.#frame.ask(() => long("frame", [overview.text, overview.request, at]));
    }
  }

  override updated(changed: PropertyValues): void {
    if (changed.has("offered")) this.firstOffer?.focus();
    if (this.#scrolled === this.#frame.value || !this.canvas) return;
    this.#scrolled = this.#frame.value;
    scrollToNext(this.canvas);
  }

  #suggest(): void {
    const { text } = this;
    this.#suggestions.ask(async () => {
      const outcome = await this.jobs.run("suggestTerms", [text]);
      return outcome.ok ? outcome.value : [];
    });
  }

  /** Asks for the derivation from `term`, unless that is the one last asked for. */
  #follow(term: string): void {
    if (term !== this.#asked[0]) this.restart();
    const { text, choices } = this;
    const question = [term, text, choices, this.rewriting];
    if (question.every((part, index) => part === this.#asked[index])) return;
    this.#asked = question;
    const request: DerivationRequest = { term, choices, rewriting: this.rewriting };
    this.#overview.ask(async (signal) =>
      term
        ? { text, request, outcome: await this.jobs.run("derivation", [text, request], { signal }) }
        : undefined,
    );
  }

  #retry = (): void => {
    this.#suggest();
    this.choices = [...this.choices];
  };

  #choose = ({ moves }: TermNode): void => {
    if (this.#overview.pending || this.#frame.pending) return;
    const [only, ...others] = moves;
    if (only && !others.length) this.#move(only);
    else this.offered = moves;
  };

  #move({ choice }: Move): void {
    this.player?.pause();
    this.choices = [...this.choices.filter(({ at }) => at < choice.at), choice];
    this.at = choice.at + 1;
    // The button that was pressed is about to go.
    this.canvas?.focus({ preventScroll: true });
  }

  #switchForm = (): void => {
    this.inFull = !this.inFull;
  };

  #seek = ({ detail }: CustomEvent<number>): void => {
    this.at = detail;
  };

  override render(): TemplateResult {
    return html`${this.#renderOutcome()}${this.slide || this.basics ? nothing : this.#renderSuggestions()}`;
  }

  #renderOutcome(): unknown {
    const calls = [this.#overview, this.#frame, this.#suggestions];
    const pending = this.#overview.pending || (!this.start && this.#suggestions.pending);
    const message = calls.find((call) => call.failure && !call.pending)?.failure;
    const outcome = this.#overview.value?.outcome;
    if (message && !pending) return failure(message, this.#retry);
    if (!outcome) return html`<p class="soft">${pending ? "Rewriting…" : "Type a start term."}</p>`;
    return html`<div class="outcome ${pending ? "stale" : ""}" aria-busy=${pending}>
      ${outcome.ok ? this.#renderDerivation(outcome.value) : refusals(outcome.diagnostics)}
    </div>`;
  }

  #renderDerivation(derivation: Derivation): TemplateResult {
    const { basics } = this;
    const frame = this.#frame.value?.ok ? this.#frame.value.value : undefined;
    const listing = html`<tuplab-listing .asked=${this.#overview.value} .at=${this.at}
      @seek=${this.#seek}></tuplab-listing>`;
    return html`
      ${basics ? nothing : this.#renderLead(derivation)}
      <tuplab-player .at=${this.at} .length=${derivation.length} ?counting=${basics}
        @seek=${this.#seek}></tuplab-player>
      <div aria-live="polite" class=${this.#frame.pending ? "stale" : ""}>
        ${frame && this.#renderFrame(frame, derivation)}
      </div>
      ${this.listed ? listing : this.#renderFigures(derivation, frame)}
      ${basics || this.slide ? nothing : html`${notes(derivation.notes)} ${this.#renderExport(derivation, frame)}`}
    `;
  }

  #renderLead({ summary, rewriting }: Derivation): TemplateResult {
    const isFull = (this.rewriting ?? rewriting) === "full";
    const toggle = (): void => {
      this.rewriting = isFull ? "innermost" : "full";
      this.restart();
    };
    return html`<div class="row lead">
      <p aria-live="polite">${prose(summary)}</p>
      <label><input type="checkbox" .checked=${this.listed} @change=${() => (this.listed = !this.listed)} />
        List every step</label>
      <label><input type="checkbox" .checked=${isFull} @change=${toggle} /> Allow any redex</label>
    </div>`;
  }

  #renderFigures(derivation: Derivation, frame: Frame | undefined): TemplateResult {
    const plot = html`<tuplab-plot .chart=${chartOf(derivation)} .cursor=${this.at}
      description="The cost and the steps left, after each step." @pick=${this.#seek}></tuplab-plot>`;
    return html`<div class="figures">
        <div class="canvas" role="group" aria-label="The term as a tree" tabindex="0">
          ${frame && tree(frame.tree, this.#choose)}
        </div>
        ${this.basics ? nothing : plot}
      </div>
      <p class="note" ?hidden=${this.slide}>
        <span class="control">Click a boxed redex to rewrite it.</span>
        ${frame?.tree.tuple && html`Under each symbol stands the ${frame.tree.tuple.size ? tuple({ cost: "cost", size: "size" }) : "value"} of its subterm.`}
      </p>`;
  }

  #renderExport(derivation: Derivation, frame: Frame | undefined): TemplateResult {
    const asked = this.#overview.value;
    const exhibits: Exhibits = {
      ...(asked && { derivation: () => listingTable(asked) }),
      ...(frame && { tree: () => treeDrawing(frame.tree) }),
      plot: () => plotDrawing(chartOf(derivation)),
    };
    return html`<tuplab-export .exhibits=${exhibits}></tuplab-export>`;
  }

  #renderFrame({ tree: root, step }: Frame, { ending }: Derivation): TemplateResult {
    const end =
      ending.kind === "normal_form" ? "This is a normal form." : "The derivation is cut off here.";
    const loop =
      ending.kind === "loop" &&
      `From here, the steps from step ${ending.from} on can repeat for ever.`;
    const offers = this.offered.map(
      (move) => html`<button @click=${() => this.#move(move)}>${math(move.rule)}</button>`,
    );
    return html`
      <div class="term">
        ${root.tuple && tuple(root.tuple)}<span class="math current">${term(root, this.#choose, this.inFull)}</span>
        ${
          isShortened(root)
            ? html`<button class="link form" @click=${this.#switchForm}>${this.inFull ? "Short form" : "Full form"}</button>`
            : nothing
        }
      </div>
      ${
        offers.length
          ? html`<div class="row step" role="group" aria-label="Rules that apply">Which rule? ${offers}</div>`
          : html`<p class="step">${step ? stepLine(step) : loop || end}</p>`
      }
    `;
  }

  #renderSuggestions(): unknown {
    const suggestions = this.#suggestions.value ?? [];
    if (!suggestions.length) return nothing;
    return html`<h3 class="control">Start terms to try</h3>
      <ul class="row suggestions control">
        ${suggestions.map(
          ({ term, remark }) => html`<li>
            ${playButton(term, html`<code>${isolated(term)}</code>`, "link")} <span class="note">${isolated(remark)}</span>
          </li>`,
        )}
      </ul>`;
  }
}
