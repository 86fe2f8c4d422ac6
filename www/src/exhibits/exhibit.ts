/** A drawing or a table that leaves the page, in a form that SVG and LaTeX are both written from. */

import type { Math as Formula, NodeTuple } from "../core";

export type Point = [x: number, y: number];

/** The light theme's colours, since slides and paper are mostly white. */
export const COLOURS = {
  ink: "22211F",
  edge: "8C877A",
  line: "E0DCD0",
  cost: "9C4600",
  size: "0D5AA7",
  data: "6B3F94",
  marker: "FCEFB4",
  paper: "FFFFFF",
} as const;

export type Colour = keyof typeof COLOURS;

/** In pixels from the top left, for type of 15 pixels. A label stands on its baseline. */
export type Shape =
  | { kind: "line"; points: Point[]; colour: Colour; width: number; dashed?: boolean }
  | { kind: "dot"; at: Point; radius: number; fill: Colour }
  | { kind: "box"; at: Point; width: number; height: number; fill: Colour }
  | { kind: "label"; at: Point; anchor: "start" | "middle" | "end"; formula: Formula };

export interface Drawing {
  kind: "drawing";
  width: number;
  height: number;
  shapes: Shape[];
}

export interface Table {
  kind: "table";
  alignments: ("start" | "end")[];
  /** The first is the heading. */
  rows: Formula[][];
}

export type Exhibit = Drawing | Table;

export function word(text: string): Formula {
  return { kind: "word", text };
}

export function tupleFormula({ cost, size }: NodeTuple): Formula {
  const items: Formula[] = [
    { kind: "cost", body: word(cost) },
    { kind: "operator", text: "," },
    { kind: "size", body: word(size) },
  ];
  return { kind: "fenced", open: "⟨", body: { kind: "row", items }, close: "⟩" };
}
