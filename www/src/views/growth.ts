/** Measured steps against the size of the start term, under the proved bound. */

import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import type { Growth, GrowthPoint, Outcome } from "../core";
import type { Point } from "../exhibits/exhibit";
import { isolated } from "../math/direction";
import { count } from "../math/render";
import { request } from "../playground/events";
import { Latest } from "../playground/latest";
import "./export";
import { Folds } from "./fold";
import "./plot";
import { type Chart, plotDrawing, type Series } from "./plot-layout";
import { failure, notes, playButton, refusals, ViewElement, viewStyles } from "./shared";

const SIZES = [15, 30, 60, 100, 200];
/** A loose bound leaves the plot at this multiple of the steps, which would else lie flat. */
const HEADROOM = 5;

function stepsOf({ measured, steps }: GrowthPoint): string {
  if (measured === "endless") return "infinitely many steps";
  return `${measured === "at_least" ? "at least " : ""}${count(steps, "step")}`;
}

function seriesOf(points: GrowthPoint[]): Series[] {
  const finite = points.filter(({ measured }) => measured !== "endless");
  const steps = (exhaustive: boolean): Point[] =>
    finite
      .filter((point) => point.exhaustive === exhaustive)
      .map(({ size, steps }) => [size, steps]);
  const bounds = points.flatMap(({ size, bound }): Point[] =>
    bound == null ? [] : [[size, bound]],
  );
  return [
    { name: "proved bound", look: "cost", points: bounds },
    { name: "worst of all terms", look: "exact", points: steps(true) },
    { name: "worst of a sample", look: "uncertain", points: steps(false) },
  ];
}

function chartOf(points: GrowthPoint[]): Chart {
  return {
    series: seriesOf(points),
    ceiling: HEADROOM * Math.max(2, ...points.map(({ steps }) => steps)),
    xLabel: "symbols in the start term",
    yLabel: "steps",
  };
}

function termButton({ worst }: GrowthPoint): TemplateResult {
  const code = html`<code>${isolated(worst)}</code>`;
  return html`${playButton(worst, code, "link")}<span class="unplayed">${code}</span>`;
}

@customElement("tuplab-growth")
export class GrowthElement extends ViewElement {
  static override styles = [
    viewStyles,
    css`
      .settings { margin: 1em 0; column-gap: 1.2em; }
      .worst { min-height: 4.4em; }
      code { overflow-wrap: anywhere; }
      td:first-child, td.cost { white-space: nowrap; }
      td { font-size: 0.9em; }
      tuplab-plot { --plot-height: 320px; }
      :host([slide]) tuplab-plot { --plot-height: calc(100cqh - 7.6em); }
      :host([slide]) .settings { margin: 0.4em 0 0; }
      :host([slide]) .worst { min-height: 0; margin: 0; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
      :host([slide]) :is(details, .note, tuplab-export) { display: none; }
    `,
  ];

  /** Whether to keep to what fits a slide. */
  @property({ type: Boolean, reflect: true }) slide = false;
  /** The function to measure, or nothing for all of them. */
  @state() private symbol = "";
  @state() private maxSize = 30;
  /** The size under the pointer. */
  @state() private pointed: number | undefined;

  readonly #growth = new Latest<Outcome<Growth>>(this);
  readonly #folds = new Folds(this);

  override willUpdate(changed: PropertyValues): void {
    if (["text", "symbol", "maxSize"].some((name) => changed.has(name))) this.#measure();
  }

  #measure = (): void => {
    const { text, maxSize } = this;
    const symbol = this.symbol || null;
    this.#growth.ask(async (signal) => {
      const outcome = await this.jobs.run("growth", [text, { symbol, maxSize }], { signal });
      // The chosen function may be gone from a new text.
      if (!outcome.ok) this.symbol = "";
      return outcome;
    }, 80);
  };

  override render(): unknown {
    const { value, pending, failure: message } = this.#growth;
    if (message && !pending) return failure(message, this.#measure);
    if (!value) return html`<p class="soft">Measuring…</p>`;
    if (!value.ok) return refusals(value.diagnostics);
    return html`
      ${this.#renderSettings(value.value)}
      <div class=${pending ? "stale" : ""} aria-busy=${pending}>
        ${value.value.points.length ? this.#renderPoints(value.value.points) : nothing}
        ${notes(value.value.notes)}
      </div>
    `;
  }

  #renderSettings({ symbols }: Growth): TemplateResult {
    const chosen = ({ target }: Event): string => (target as HTMLSelectElement).value;
    return html`<div class="row settings">
      <label>Calls of
        <select @change=${(event: Event) => (this.symbol = chosen(event))}>
          <option value="" .selected=${!this.symbol}>any function</option>
          ${symbols.map((name) => html`<option .value=${name} .selected=${name === this.symbol}>${name}</option>`)}
        </select>
      </label>
      <label>up to size
        <select @change=${(event: Event) => (this.maxSize = Number(chosen(event)))}>
          ${SIZES.map((size) => html`<option .selected=${size === this.maxSize}>${size}</option>`)}
        </select>
      </label>
    </div>`;
  }

  #renderPoints(points: GrowthPoint[]): TemplateResult {
    const at = (size?: number): GrowthPoint =>
      points.find((point) => point.size === size) ?? (points.at(-1) as GrowthPoint);
    const current = at(this.pointed);
    return html`
      <tuplab-plot
        .chart=${chartOf(points)}
        .cursor=${current.size}
        description="Steps against the size of the start term. The table below has the numbers."
        @point=${({ detail }: CustomEvent<number>) => (this.pointed = detail)}
        @pick=${({ detail }: CustomEvent<number>) => request(this, "run-term", at(detail).worst)}
      ></tuplab-plot>
      <p class="worst">
        The worst term found up to size ${current.size} takes ${stepsOf(current)}.
        <span class="plays soft">Click it, or any point, for its derivation.</span><br />
        ${termButton(current)}
      </p>
      ${this.#folds.details("table", "The worst term of each size", () => table(points))}
      <tuplab-export .exhibits=${{ plot: () => plotDrawing(chartOf(points)) }}></tuplab-export>
    `;
  }
}

function table(points: GrowthPoint[]): TemplateResult {
  const row = (point: GrowthPoint): TemplateResult => html`<tr>
    <td>${point.size}</td>
    <td>${stepsOf(point)}<br />${point.exhaustive ? "" : html`<i class="soft">sampled</i>`}</td>
    <td class="cost">${point.bound?.toLocaleString("en")}</td>
    <td>${termButton(point)}</td>
  </tr>`;
  return html`<table>
    <thead><tr><th>size</th><th>measured</th><th>bound</th><th>start term</th></tr></thead>
    <tbody>${points.map(row)}</tbody>
  </table>`;
}
