/** A plot with two axes from 0. It fires `pick` with the nearest `x` when it is clicked. */

import { scaleLinear } from "d3-scale";
import { line } from "d3-shape";
import { css, html, LitElement, nothing, svg, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { base } from "../style/base";

export type Point = [x: number, y: number];

export interface Series {
  name: string;
  /** Costs are a line in their colour; counted steps are dots, hollow where they are uncertain. */
  look: "cost" | "exact" | "uncertain";
  points: Point[];
}

const MARGIN = { top: 28, right: 14, bottom: 42, left: 44 };
/** More points than this are joined by a line, and not drawn one by one. */
const MOST_DOTS = 110;
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });

@customElement("tuplab-plot")
export class Plot extends LitElement {
  static override styles = [
    base,
    css`
      :host { display: block; min-width: 0; }
      .plot { display: block; width: 100%; cursor: pointer; }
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

  @property({ attribute: false }) series: Series[] = [];
  @property() xLabel = "";
  @property() yLabel = "";
  /** What the plot shows, in words. */
  @property() description = "";
  @property({ attribute: false }) height = 240;
  /** The most that the vertical axis needs to reach. */
  @property({ attribute: false }) ceiling = Number.POSITIVE_INFINITY;
  /** Where a vertical line marks the current `x`. */
  @property({ attribute: false }) cursor: number | undefined;
  @state() private width = 0;

  readonly #observer = new ResizeObserver(([entry]) => {
    this.width = entry?.contentRect.width || this.width;
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer.disconnect();
  }

  override render(): TemplateResult {
    const { height, cursor } = this;
    const width = Math.max(this.width, 120);
    const shown = this.series.filter(({ points }) => points.length);
    const all = shown.flatMap(({ points }) => points);
    const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
    const highest = Math.min(this.ceiling, Math.max(1, ...all.map(([, y]) => y)));
    const x = scaleLinear([0, Math.max(1, ...all.map(([x]) => x))], [MARGIN.left, right]);
    const y = scaleLinear([0, highest], [bottom, MARGIN.top]).nice(4);
    const tell = (name: string) => (event: MouseEvent) => {
      const { left, width: drawn } = this.getBoundingClientRect();
      const at = x.invert(((event.clientX - left) * width) / drawn);
      const [nearest] = all.toSorted(([a], [b]) => Math.abs(a - at) - Math.abs(b - at));
      if (nearest) this.dispatchEvent(new CustomEvent(name, { detail: nearest[0] }));
    };
    // A point far above the plot is brought nearer, since SVG cannot draw huge coordinates.
    const place = ([across, up]: Point): Point => [x(across), Math.max(y(up), -100 * height)];
    return html`
      <svg class="plot" height=${height} role="img" aria-label=${this.description}
        @click=${tell("pick")} @pointermove=${tell("point")}>
        ${y
          .ticks(4)
          .filter(Number.isInteger)
          .map(
            (tick) => svg`
              <path class="grid" d="M${MARGIN.left},${y(tick)}H${right}" />
              <text x=${MARGIN.left - 8} y=${y(tick) + 4} text-anchor="end">${label(tick)}</text>`,
          )}
        ${x
          .ticks(width / 70)
          .filter(Number.isInteger)
          .map(
            (tick) =>
              svg`<text x=${x(tick)} y=${bottom + 19} text-anchor="middle">${label(tick)}</text>`,
          )}
        <text class="title" x=${right} y=${height - 5} text-anchor="end">${this.xLabel}</text>
        <text class="title" x="2" y="13">${this.yLabel}</text>
        ${cursor === undefined ? nothing : svg`<path class="cursor" d="M${x(cursor)},${MARGIN.top}V${bottom}" />`}
        <clipPath id="area"><rect y=${MARGIN.top - 6} width=${width} height=${height} /></clipPath>
        <g clip-path="url(#area)">${shown.map(({ look, points }) => draw(look, points.map(place)))}</g>
      </svg>
      <div class="row legend">${shown.map(legend)}</div>
    `;
  }
}

function label(tick: number): string {
  if (tick >= 1e15) return tick.toExponential(0);
  return tick < 10_000 ? String(tick) : compact.format(tick);
}

function draw(look: Series["look"], points: Point[]): TemplateResult {
  const dots = look === "cost" || points.length > MOST_DOTS ? [] : points;
  const radius = dots.length > 40 ? 1.6 : 2.8;
  return svg`<g class=${look}>
    <path d=${line()(points) ?? ""} />
    ${dots.map(([x, y]) => svg`<circle cx=${x} cy=${y} r=${radius} />`)}
  </g>`;
}

function legend({ name, look }: Series): TemplateResult {
  return html`<span class=${look}
    ><svg width="22" height="10" aria-hidden="true">
      <path d="M0,5H22" />${look === "cost" ? nothing : svg`<circle cx="11" cy="5" r="2.8" />`}
    </svg>${name}</span
  >`;
}
