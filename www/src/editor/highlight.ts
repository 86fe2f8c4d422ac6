/** Colours words by the roles that the core gives them. */

import { type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { type Highlighting, quickUntil, type TextRange } from "../core";

const setHighlighting = StateEffect.define<DecorationSet>();

function decorate({ tokens, costs, sizes }: Highlighting): DecorationSet {
  const marks = new Map<string, Decoration>();
  const ranges: Range<Decoration>[] = [];
  const add = ({ from, to }: TextRange, role: string): void => {
    const mark = marks.get(role) ?? Decoration.mark({ class: `tup-${role}` });
    marks.set(role, mark);
    if (from < to) ranges.push(mark.range(from, to));
  };
  for (const range of costs) add(range, "cost");
  for (const range of sizes) add(range, "size");
  for (const token of tokens) add(token, token.class);
  return Decoration.set(ranges, true);
}

const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) =>
    transaction.effects.find((effect) => effect.is(setHighlighting))?.value ??
    old.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Keeps one request under way at a time, and drops an answer that the text has outrun. */
const highlighter = ViewPlugin.define((view) => {
  let request: AbortController | undefined;
  const refresh = async (): Promise<void> => {
    if (request) return request.abort();
    request = new AbortController();
    const { doc } = view.state;
    // If the core fails, the text stays plain and the verdict says why.
    const answer = await quickUntil(request.signal, "highlight", doc.toString()).catch(
      () => undefined,
    );
    request = undefined;
    if (view.state.doc !== doc) return refresh();
    if (answer) view.dispatch({ effects: setHighlighting.of(decorate(answer)) });
  };
  void refresh();
  return { update: ({ docChanged }) => void (docChanged && refresh()) };
});

export const highlighting: Extension = [decorations, highlighter];
