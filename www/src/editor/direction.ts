/** Isolates each right-to-left name, so that a rule keeps its order and the cursor follows it. */

import type { Extension } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  Direction,
  EditorView,
  ViewPlugin,
} from "@codemirror/view";
import { rightToLeftPieces } from "../math/direction";

const isolate = Decoration.mark({
  tagName: "bdi",
  attributes: { dir: "rtl" },
  bidiIsolate: Direction.RTL,
});

function isolates({ state, viewport }: EditorView): DecorationSet {
  const pieces = rightToLeftPieces(state.sliceDoc(viewport.from, viewport.to));
  return Decoration.set(
    pieces.map(([from, to]) => isolate.range(viewport.from + from, viewport.from + to)),
  );
}

const plugin = ViewPlugin.define((view) => ({
  ranges: isolates(view),
  update({ docChanged, viewportChanged }) {
    if (docChanged || viewportChanged) this.ranges = isolates(view);
  },
}));

const ranges = (view: EditorView): DecorationSet => view.plugin(plugin)?.ranges ?? Decoration.none;

export const nameDirections: Extension = [
  plugin,
  EditorView.outerDecorations.of(ranges),
  EditorView.bidiIsolatedRanges.of(ranges),
];
