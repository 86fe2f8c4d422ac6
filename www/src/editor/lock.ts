/**
 * Keeps the rules of an exercise from being edited by accident. An edit passes if each rule still
 * stands in the text afterwards, so pasting a whole answer works. Marking makes the real check.
 */

import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import { quick } from "../core";

const lockedLine = Decoration.line({ class: "locked" });

/**
 * The rules of a text as they are written, and as they would be printed after a conversion. So too
 * the tuples that `fixed` names, unless they have holes.
 */
export async function writtenRules(text: string, fixed = ""): Promise<string[]> {
  const names = fixed.split(/[, ]/);
  const converted = await quick("convert", text);
  const rules = [];
  for (const version of converted.ok ? [text, converted.value.text] : []) {
    const proof = await quick("check", version);
    for (const { range } of proof.ok ? proof.value.written : []) {
      rules.push(version.slice(range.from, range.to));
    }
    for (const { name, range } of proof.ok ? proof.value.symbols : []) {
      const tuple = range && names.includes(name) && version.slice(range.from, range.to);
      if (tuple && !tuple.includes("?")) rules.push(tuple);
    }
  }
  return rules;
}

/** The offsets of the lines that are part of a rule, by what they say apart from a comment. */
function findLines(state: EditorState, wanted: Set<string>): Map<string, number> {
  const found = new Map<string, number>();
  let offset = 0;
  for (const line of state.doc.iterLines()) {
    const match = [line.trim(), line.replace(/#.*/, "").trim()].find((text) => wanted.has(text));
    if (match) found.set(match, offset);
    offset += line.length + 1;
  }
  return found;
}

export function lockRules(rules: string[], onRefusal: (message: string) => void): Extension {
  const lines = new Set(rules.flatMap((rule) => rule.split("\n").map((line) => line.trim())));
  return [
    EditorState.transactionFilter.of((transaction) => {
      if (!transaction.docChanged) return transaction;
      const after = findLines(transaction.state, lines);
      const before = [...findLines(transaction.startState, lines).keys()];
      const lost = before.filter((line) => !after.has(line));
      if (!lost.length) return transaction;
      const isTuple = (line: string): boolean => /^[[⟦].*[^-=]>$|⟩$/.test(line);
      onRefusal(lost.every(isTuple) ? "The exercise fixes this tuple." : "The rules are locked.");
      return [];
    }),
    EditorView.decorations.compute(["doc"], (state) => {
      const offsets = [...findLines(state, lines).values()];
      return Decoration.set(
        offsets.map((offset) => lockedLine.range(offset)),
        true,
      );
    }),
  ];
}
