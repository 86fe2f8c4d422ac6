/** The prose and the exercises of a lesson or a sheet. */

import { html } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { type Mark, quick, type Sheet, type SheetExercise } from "../core";
import { type Context, markdown } from "../markdown/render";
import "./exercise";
import type { KeptAnswer } from "./kept";

/** Throws a message fit to show. */
export async function readSheet(source: string): Promise<Sheet> {
  const outcome = await quick("readSheet", source);
  if (outcome.ok) return outcome.value;
  const [error] = outcome.diagnostics;
  throw new Error(`Line ${error?.line}: ${error?.message}`);
}

/** The prose before the first exercise, which can be drawn before the core has loaded. */
export function opening(source: string): Sheet {
  return { title: "", prose: source.split(/^```exercise/m, 1), exercises: [] };
}

export interface SheetContext extends Context {
  /** One for each exercise. */
  answers: KeptAnswer[];
  onMark: (index: number, mark: Mark & { text: string }) => void;
  /** Whether the page itself tells that answers cannot be stored. */
  hasOwnWarning?: boolean;
  /** What stands above an exercise. */
  caption?: (index: number, exercise: SheetExercise) => unknown;
}

/** For a root that has `markdownStyles`. */
export function sheetContent({ prose, exercises }: Sheet, context: SheetContext): unknown[] {
  const element = (index: number, exercise: SheetExercise): unknown =>
    keyed(
      JSON.stringify(exercise),
      html`${context.caption?.(index, exercise)}
        <tuplab-exercise .exercise=${exercise} .answer=${context.answers[index]} .theme=${context.theme} .basics=${context.basics ?? false}
          .warns=${!context.hasOwnWarning}
          @tuplab-result=${({ detail }: CustomEvent<Mark & { text: string }>) => context.onMark(index, detail)}
        ></tuplab-exercise>`,
    );
  return prose.map((source, index) => {
    const exercise = exercises[index];
    return html`${markdown(source, context)} ${exercise && element(index, exercise)}`;
  });
}
