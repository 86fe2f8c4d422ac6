/** The number of each rule, and the mark beside it and each faulty tuple: holds, fails or undecided. */

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter } from "@codemirror/view";
import { render } from "lit";
import type { ProofView, Status } from "../core";
import { request } from "../playground/events";
import { icon } from "../style/icons";

class Mark extends GutterMarker {
  readonly status: Status;
  readonly summary: string;
  readonly rule: number | undefined;

  constructor(status: Status, summary: string, rule?: number) {
    super();
    this.status = status;
    this.summary = summary;
    this.rule = rule;
  }

  override eq(other: Mark): boolean {
    return (
      this.status === other.status && this.summary === other.summary && this.rule === other.rule
    );
  }

  override toDOM(): Node {
    const { rule } = this;
    const node = document.createElement("span");
    node.className = `mark ${this.status}`;
    node.title = this.summary;
    if (rule !== undefined) node.onclick = (event) => request(event, "reveal-rule", rule);
    render(icon(this.status), node);
    return node;
  }
}

const setMarks = StateEffect.define<RangeSet<Mark>>();

const marks = StateField.define<RangeSet<Mark>>({
  create: () => RangeSet.empty,
  update: (old, transaction) =>
    transaction.effects.find((effect) => effect.is(setMarks))?.value ??
    old.map(transaction.changes),
});

const setNumbers = StateEffect.define<DecorationSet>();

/** They are drawn by a style, so that copying a rule leaves its number behind. */
const numbers = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, transaction) =>
    transaction.effects.find((effect) => effect.is(setNumbers))?.value ??
    old.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Assumes that `proof` is about the text now in the editor. */
export function showMarks(view: EditorView, proof: ProofView | undefined): void {
  const lineStart = (offset: number): number => view.state.doc.lineAt(offset).from;
  const { written = [], symbols = [] } = proof?.blank ? {} : (proof ?? {});
  const ofRules = written.map(({ range, status, summary, judged }) =>
    new Mark(status, summary, judged ?? undefined).range(lineStart(range.from)),
  );
  const ofTuples = symbols.flatMap(({ range, status }) =>
    range && status === "fails"
      ? new Mark(status, "This tuple is not allowed.").range(lineStart(range.from))
      : [],
  );
  // One line can stand for several rules, as one with an `if` does.
  const onLine = new Map<number, number[]>();
  for (const [index, { range }] of (proof?.written ?? []).entries()) {
    const start = lineStart(range.from);
    onLine.set(start, [onLine.get(start)?.[0] ?? index + 1, index + 1]);
  }
  const numbered = [...onLine].map(([start, ends]) =>
    Decoration.line({ attributes: { "data-rule": [...new Set(ends)].join("–") } }).range(start),
  );
  const effects = [
    setMarks.of(RangeSet.of([...ofRules, ...ofTuples], true)),
    setNumbers.of(Decoration.set(numbered, true)),
  ];
  view.dispatch({ effects });
}

export const ruleMarks: Extension = [
  marks,
  numbers,
  gutter({ class: "marks", markers: (view) => view.state.field(marks) }),
];
