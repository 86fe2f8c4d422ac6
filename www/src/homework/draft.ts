/** The sheet that the teacher is writing. */

import sample from "../../sheets/week-3.md?raw";
import { quick } from "../core";
import type { Work } from "../playground/work";
import { KeptAnswer } from "../sheet/kept";

export const SAMPLE = sample;
export const BLANK = "# A new sheet\n";

/** It is kept as an answer is, so two tabs lose nothing, and earlier sheets are its `others`. */
export const draft = new KeptAnswer("sheet.draft");

window.addEventListener("storage", () => draft.follow());
window.addEventListener("beforeunload", (event) => {
  if (draft.unsaved && draft.text !== undefined) event.preventDefault();
});

/** Whether the editor has yet to show an exercise that was added. */
export const news = { hasAddition: false };

/** Puts the problem on screen at the end of the sheet. Throws a message fit to show. */
export async function addExercise({ text, start }: Work): Promise<void> {
  const fence = await quick("exerciseFrom", text, start);
  if (!fence.ok) throw new Error(`No exercise was added. ${fence.diagnostics[0]?.message}`);
  draft.replace(`${(draft.text ?? BLANK).trimEnd()}\n\n${fence.value}`);
  news.hasAddition = true;
}
