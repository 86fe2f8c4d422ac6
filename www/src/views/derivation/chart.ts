/** The chart of a derivation: its cost above the steps that are left. */

import type { Derivation } from "../../core";
import type { Point } from "../../exhibits/exhibit";
import type { Chart, Series } from "../plot-layout";

export function chartOf({ chart, ending, costMeaning }: Derivation): Chart {
  const ends = ending.kind === "normal_form";
  const series: Series[] = [
    {
      name: costMeaning === "unproved" ? "cost (not proved)" : "cost",
      look: "cost",
      points: chart.flatMap(({ at, cost }): Point[] => (cost == null ? [] : [[at, cost]])),
    },
    {
      name: ends ? "steps left" : "steps left, at least",
      look: ends ? "exact" : "uncertain",
      points: chart.map(({ at, remaining }) => [at, remaining]),
    },
  ];
  return { series, xLabel: "steps taken" };
}
