/** The mark beside each rule and faulty tuple: holds, fails or undecided. */

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, GutterMarker, gutter } from "@codemirror/view";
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

/** Assumes that `proof` is about the text now in the editor. */
export function showMarks(view: EditorView, proof: ProofView | undefined): void {
  const lineStart = (offset: number): number => view.state.doc.lineAt(offset).from;
  const { rules = [], symbols = [] } = proof?.blank ? {} : (proof ?? {});
  const ofRules = rules.flatMap(({ range, status, summary }, index) =>
    range ? new Mark(status, summary, index).range(lineStart(range.from)) : [],
  );
  const ofTuples = symbols.flatMap(({ range, status }) =>
    range && status === "fails"
      ? new Mark(status, "This tuple is not allowed.").range(lineStart(range.from))
      : [],
  );
  view.dispatch({ effects: setMarks.of(RangeSet.of([...ofRules, ...ofTuples], true)) });
}

export const ruleMarks: Extension = [
  marks,
  gutter({ class: "marks", markers: (view) => view.state.field(marks) }),
];
