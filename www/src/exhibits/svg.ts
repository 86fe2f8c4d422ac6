/** An exhibit as an SVG file that needs no style sheet. It is built as a DOM, so names stay text. */

import type { Math as Formula } from "../core";
import {
  COLOURS,
  type Colour,
  type Drawing,
  type Exhibit,
  type Shape,
  type Table,
} from "./exhibit";

const SERIF = "'STIX Two Text', 'Times New Roman', serif";
const SANS = "Helvetica, Arial, sans-serif";
const TYPE_SIZE = 15;
const ROW_HEIGHT = 24;
const COLUMN_GAP = 16;
/** Whoever opens the file may have wider fonts than those measured here. */
const SLACK = 1.25;

/** A stretch of a formula in one style. `rise` is in pixels above the baseline. */
interface Run {
  text: string;
  colour: Colour;
  face: "upright" | "italic" | "sans";
  rise: number;
}

function runs(formula: Formula, colour?: Colour, rise = 0): Run[] {
  const run = (text: string, face: Run["face"] = "upright", own: Colour = "ink"): Run => ({
    text,
    colour: colour ?? own,
    face,
    rise,
  });
  const inner = (part: Formula, lift = 0): Run[] => runs(part, colour, rise + lift);
  const operand = (part: Formula): Run[] =>
    part.kind === "row" ? [run("("), ...inner(part), run(")")] : inner(part);
  switch (formula.kind) {
    case "number":
    case "word":
      return [run(formula.text)];
    case "variable":
      return [run(formula.name, "italic")];
    case "symbol":
      return [run(formula.name, "sans", formula.defined ? "ink" : "data")];
    case "operator":
      return [run(/^[,;]$/.test(formula.text) ? `${formula.text} ` : ` ${formula.text} `)];
    case "row":
      return formula.items.flatMap((item) => inner(item));
    case "apply":
      return formula.items.flatMap((item) => [run(" "), ...inner(item)]).slice(1);
    case "fenced":
      return [run(formula.open), ...inner(formula.body), run(formula.close)];
    case "subscript":
      return [...inner(formula.base), ...inner(formula.script, -3)];
    case "superscript":
      return [...inner(formula.base), ...inner(formula.script, 6)];
    case "fraction":
      return [...operand(formula.numerator), run("/"), ...operand(formula.denominator)];
    case "matrix": {
      const row = (entries: Formula[]): Run[] =>
        entries.flatMap((entry) => [run(" "), ...inner(entry)]).slice(1);
      const rows = formula.rows.flatMap((entries) => [run("; "), ...row(entries)]);
      return [run("["), ...rows.slice(1), run("]")];
    }
    case "cost":
    case "size":
      return runs(formula.body, formula.kind, rise);
  }
}

function font({ face, rise }: Run): { style: string; size: number; family: string } {
  const size = Math.round(TYPE_SIZE * (rise ? 0.72 : 1) * (face === "sans" ? 0.92 : 1));
  const style = face === "italic" ? "italic" : "normal";
  return { style, size, family: face === "sans" ? SANS : SERIF };
}

function layOut({ alignments, rows }: Table): Drawing {
  const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  const widthOf = (formula: Formula): number =>
    runs(formula).reduce((sum, run) => {
      const { style, size, family } = font(run);
      ruler.font = `${style} ${size}px ${family}`;
      return sum + SLACK * ruler.measureText(run.text).width;
    }, 0);
  const shapes: Shape[] = [];
  let left = COLUMN_GAP / 2;
  for (const [column, anchor] of alignments.entries()) {
    const cells = rows.map((row) => row[column] as Formula);
    const width = Math.max(...cells.map(widthOf));
    const x = anchor === "end" ? left + width : left;
    for (const [row, formula] of cells.entries()) {
      shapes.push({ kind: "label", at: [x, (row + 0.75) * ROW_HEIGHT], anchor, formula });
    }
    left += width + COLUMN_GAP;
  }
  const width = left - COLUMN_GAP / 2;
  const points = [0, width].map((x): [number, number] => [x, ROW_HEIGHT]);
  shapes.push({ kind: "line", points, colour: "edge", width: 1 });
  return { kind: "drawing", width, height: (rows.length + 0.2) * ROW_HEIGHT, shapes };
}

function element(
  tag: string,
  attributes: Record<string, string | number>,
  children: (Node | string)[] = [],
): Element {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, typeof value === "number" ? String(+value.toFixed(1)) : value);
  }
  for (const child of children) node.append(child);
  return node;
}

const paint = (colour: Colour): string => `#${COLOURS[colour]}`;

function spans(formula: Formula): Element[] {
  return runs(formula).map((run, index, all) => {
    const { style, size, family } = font(run);
    const look = { "font-style": style, "font-size": size, "font-family": family };
    const dy = (all[index - 1]?.rise ?? 0) - run.rise;
    // XML has no way to write a control character, and folds ordinary spaces.
    const text = run.text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "\uFFFD").replaceAll(" ", "\u00A0");
    return element("tspan", { ...look, fill: paint(run.colour), dy }, [text]);
  });
}

function draw(shape: Shape): Element {
  if (shape.kind === "line") {
    return element("polyline", {
      points: shape.points.map((point) => point.map((part) => part.toFixed(1))).join(" "),
      fill: "none",
      stroke: paint(shape.colour),
      "stroke-width": shape.width,
      "stroke-dasharray": shape.dashed ? "2 3" : "none",
    });
  }
  const [x, y] = shape.at;
  if (shape.kind === "label") {
    return element("text", { x, y, "text-anchor": shape.anchor }, spans(shape.formula));
  }
  const look = { fill: paint(shape.fill), stroke: paint("ink") };
  if (shape.kind === "dot") return element("circle", { cx: x, cy: y, r: shape.radius, ...look });
  const { width, height } = shape;
  return element("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: 6, ...look });
}

export function toSvg(exhibit: Exhibit): string {
  const { width, height, shapes } = exhibit.kind === "table" ? layOut(exhibit) : exhibit;
  const size = { width, height, viewBox: `0 0 ${width.toFixed(1)} ${height.toFixed(1)}` };
  return `${new XMLSerializer().serializeToString(element("svg", size, shapes.map(draw)))}\n`;
}
