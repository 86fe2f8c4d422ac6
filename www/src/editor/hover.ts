/** Explains the statement under the pointer, or on F1 the one at the cursor. */

import type { Extension } from "@codemirror/state";
import {
  activateHover,
  type EditorView,
  hoverTooltip,
  keymap,
  type Tooltip,
} from "@codemirror/view";
import { html, render } from "lit";
import { quick } from "../core";
import { prose } from "../math/render";
import { paragraph } from "../views/shared";
import { STATEMENTS } from "./statements";

/** Longer than usual, so that a pointer that merely rests does not cover the text at once. */
const HOVER_MS = 600;

async function explain({ state }: EditorView, pos: number): Promise<Tooltip | null> {
  const meaning = await quick("meaning", state.doc.toString(), pos).catch(() => null);
  if (!meaning) return null;
  const general = STATEMENTS.find(({ kind }) => kind === meaning.kind)?.meaning ?? "";
  const dom = document.createElement("div");
  dom.className = "meaning";
  dom.role = "tooltip";
  render(
    html`${meaning.paragraphs.map((phrases) => html`<p>${paragraph(phrases)}</p>`)}
      <p class=${meaning.paragraphs.length ? "note" : ""}>${prose(general)}</p>`,
    dom,
  );
  return { pos: meaning.range.from, end: meaning.range.to, create: () => ({ dom }) };
}

export const explanations: Extension = [
  hoverTooltip(explain, { hoverTime: HOVER_MS, hideOnChange: true }),
  keymap.of([
    {
      key: "F1",
      run: (view) => {
        activateHover(view, view.state.selection.main.head, 1, {
          until: (change) => change.docChanged || change.selection !== undefined,
        });
        return true;
      },
    },
  ]),
];
