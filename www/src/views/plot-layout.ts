/** Where the parts of a plot go, on screen and in an export. */

import { type ScaleLinear, scaleLinear } from "d3-scale";
import { type Drawing, type Point, type Shape, word } from "../exhibits/exhibit";

export interface Series {
  name: string;
  /** Costs are a line in their colour; counted steps are dots, hollow where they are uncertain. */
  look: "cost" | "exact" | "uncertain";
  points: Point[];
}

export interface Chart {
  series: Series[];
  xLabel: string;
  yLabel?: string;
  /** The most that the vertical axis needs to reach. */
  ceiling?: number;
}

type Tick = [place: number, label: string];

interface Layout {
  x: ScaleLinear<number, number>;
  right: number;
  bottom: number;
  xTicks: Tick[];
  yTicks: Tick[];
  /** The series that have points, in pixels. */
  curves: (Series & { dots: Point[]; radius: number })[];
}

export const MARGIN = { top: 28, right: 14, bottom: 42, left: 44 };
/** More points than this are joined by a line, and not drawn one by one. */
const MOST_DOTS = 110;
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });

function ticks(scale: ScaleLinear<number, number>, count: number): Tick[] {
  const label = (tick: number): string => {
    if (tick >= 1e15) return tick.toExponential(0);
    return tick < 10_000 ? String(tick) : compact.format(tick);
  };
  const whole = scale.ticks(count).filter(Number.isInteger);
  return whole.map((tick) => [scale(tick), label(tick)]);
}

/** A curve up to where it leaves the plot at the top. */
function clipped(points: Point[]): Point[] {
  const exit = points.findIndex(([, y]) => y < MARGIN.top);
  const [inside, outside] = [points[exit - 1], points[exit]];
  if (!outside) return points;
  if (!inside) return [];
  const share = (inside[1] - MARGIN.top) / (inside[1] - outside[1]);
  return [...points.slice(0, exit), [inside[0] + share * (outside[0] - inside[0]), MARGIN.top]];
}

export function layOut({ series, ceiling }: Chart, width: number, height: number): Layout {
  const all = series.flatMap(({ points }) => points);
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const highest = Math.min(ceiling ?? Infinity, Math.max(1, ...all.map(([, y]) => y)));
  const x = scaleLinear([0, Math.max(1, ...all.map(([x]) => x))], [MARGIN.left, right]);
  const y = scaleLinear([0, highest], [bottom, MARGIN.top]).nice(4);
  const curves = series
    .filter(({ points }) => points.length)
    .map((one) => {
      const points = clipped(one.points.map(([across, up]) => [x(across), y(up)]));
      const dots = one.look === "cost" || points.length > MOST_DOTS ? [] : points;
      return { ...one, points, dots, radius: dots.length > 40 ? 1.6 : 2.8 };
    });
  return { x, right, bottom, xTicks: ticks(x, width / 70), yTicks: ticks(y, 4), curves };
}

const EXPORTED = { width: 520, height: 300, legend: 26 };

export function plotDrawing(chart: Chart): Drawing {
  const { width, height, legend } = EXPORTED;
  const { right, bottom, xTicks, yTicks, curves } = layOut(chart, width, height);
  const label = (text: string, at: Point, anchor: "start" | "middle" | "end"): Shape => ({
    kind: "label",
    at,
    anchor,
    formula: word(text),
  });
  const across = (y: number, ...xs: number[]): Point[] => xs.map((x) => [x, y]);
  const curve = (look: Series["look"], points: Point[], dots: Point[], radius: number): Shape[] => [
    look === "cost"
      ? { kind: "line", points, colour: "cost", width: 2.2 }
      : { kind: "line", points, colour: "ink", width: 1, dashed: look === "uncertain" },
    ...dots.map(
      (at): Shape => ({ kind: "dot", at, radius, fill: look === "exact" ? "ink" : "paper" }),
    ),
  ];
  const shapes: Shape[] = [
    ...yTicks.flatMap(([y, text]): Shape[] => [
      { kind: "line", points: across(y, MARGIN.left, right), colour: "line", width: 1 },
      label(text, [MARGIN.left - 8, y + 4], "end"),
    ]),
    ...xTicks.map(([x, text]) => label(text, [x, bottom + 19], "middle")),
    label(chart.xLabel, [right, height - 5], "end"),
    label(chart.yLabel ?? "", [2, 13], "start"),
    ...curves.flatMap(({ name, look, points, dots, radius }, index) => {
      const [x, y] = [10 + (index * width) / 3, height + legend / 2];
      return [
        ...(points.length ? curve(look, points, dots, radius) : []),
        ...curve(look, across(y, x, x + 22), look === "cost" ? [] : across(y, x + 11), 2.8),
        label(name, [x + 28, y + 5], "start"),
      ];
    }),
  ];
  return { kind: "drawing", width, height: height + legend, shapes };
}
