/** A plot with two axes from 0. It fires `pick` with the nearest `x` when it is clicked. */

import { line } from "d3-shape";
import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { customElement, property, query, state } from "lit/decorators.js";
import { base } from "../style/base";
import { type Chart, layOut, MARGIN, type Series } from "./plot-layout";

@customElement("tuplab-plot")
export class Plot extends LitElement {
  static override styles = [
    base,
    css`
      :host { display: flex; flex-direction: column; min-width: 0; min-height: 0; break-inside: avoid; }
      .area { flex: 1 1 auto; height: var(--plot-height, 240px); min-height: 120px; }
      .plot { display: block; width: 100%; height: 100%; cursor: pointer; }
      text { fill: var(--soft); font-size: 14px; }
      .title { font-style: italic; font-size: 15px; }
      .grid { stroke: var(--line); }
      .cursor { stroke: var(--edge); stroke-dasharray: 3 3; }
      path { fill: none; stroke: currentColor; stroke-width: 1; stroke-linejoin: round; }
      .cost path { stroke-width: 2.2; }
      .uncertain path { stroke-dasharray: 2 3; }
      circle { fill: currentColor; stroke: currentColor; stroke-width: 1.3; }
      .uncertain circle { fill: var(--paper); }
      .legend { justify-content: center; gap: 0 1.2em; font-size: 0.85em; }
      .legend svg { margin-right: 0.3em; }
    `,
  ];

  @property({ attribute: false }) chart!: Chart;
  /** What the plot shows, in words. */
  @property() description = "";
  /** Where a vertical line marks the current `x`. */
  @property({ attribute: false }) cursor: number | undefined;
  @state() private size = { width: 120, height: 240 };
  @query(".area") private area!: HTMLElement;

  readonly #observer = new ResizeObserver(([entry]) => {
    const { width = 0, height = 0 } = entry?.contentRect ?? {};
    if (width) this.size = { width: Math.max(width, 120), height };
  });

  override connectedCallback(): void {
    super.connectedCallback();
    void this.updateComplete.then(() => this.#observer.observe(this.area));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
  }

  override render(): TemplateResult {
    const { chart, cursor } = this;
    const { width, height } = this.size;
    const { x, right, bottom, xTicks, yTicks, curves } = layOut(chart, width, height);
    const tell = (name: string) => (event: MouseEvent) => {
      const { left, width: drawn } = this.getBoundingClientRect();
      const at = x.invert(((event.clientX - left) * width) / drawn);
      const all = chart.series.flatMap(({ points }) => points);
      const [nearest] = all.toSorted(([a], [b]) => Math.abs(a - at) - Math.abs(b - at));
      if (nearest) this.dispatchEvent(new CustomEvent(name, { detail: nearest[0] }));
    };
    return html`
      <div class="area">
        <svg class="plot" viewBox="0 0 ${width} ${height}" role="img" aria-label=${this.description}
          @click=${tell("pick")} @pointermove=${tell("point")}>
          ${yTicks.map(
            ([y, label]) => svg`
              <path class="grid" d="M${MARGIN.left},${y}H${right}" />
              <text x=${MARGIN.left - 8} y=${y + 4} text-anchor="end">${label}</text>`,
          )}
          ${xTicks.map(([x, label]) => svg`<text x=${x} y=${bottom + 19} text-anchor="middle">${label}</text>`)}
          <text class="title" x=${right} y=${height - 5} text-anchor="end">${chart.xLabel}</text>
          <text class="title" x="2" y="13">${chart.yLabel}</text>
          ${cursor === undefined ? nothing : svg`<path class="cursor" d="M${x(cursor)},${MARGIN.top}V${bottom}" />`}
          ${curves.map(
            ({ look, points, dots, radius }) => svg`<g class=${look}>
              <path d=${line()(points) ?? ""} />
              ${dots.map(([x, y]) => svg`<circle cx=${x} cy=${y} r=${radius} />`)}
            </g>`,
          )}
        </svg>
      </div>
      <div class="row legend">${curves.map(legend)}</div>
    `;
  }
}

function legend({ name, look }: Series): TemplateResult {
  return html`<span class=${look}
    ><svg width="22" height="10" aria-hidden="true">
      <path d="M0,5H22" />${look === "cost" ? nothing : svg`<circle cx="11" cy="5" r="2.8" />`}
    </svg>${name}</span
  >`;
}
