/** The editor's look. Each role differs by weight, slant or underline as well as by colour. */

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

const underline = (style: string, colour: string): Record<string, string> => ({
  backgroundImage: "none",
  textDecoration: `underline ${style} ${colour}`,
  textDecorationSkipInk: "none",
  textUnderlineOffset: "0.28em",
});

export const look: Extension = EditorView.theme({
  "&": { flex: "1", minHeight: "0", fontSize: "0.76em", color: "var(--ink)" },
  "&.cm-focused": { outline: "2px solid var(--selection)", outlineOffset: "-2px" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5", fontVariantLigatures: "none" },
  ".cm-content": { padding: "0.9em 0", caretColor: "var(--ink)" },
  ".cm-content ::selection": { background: "var(--selection)" },
  ".cm-line": { padding: "0 0.8em 0 2.3em", textIndent: "-2em" },
  ".cm-line[data-rule]": { position: "relative", paddingRight: "3.2em" },
  ".cm-line[data-rule]::after": {
    content: '"(" attr(data-rule) ")"',
    position: "absolute",
    top: "0",
    right: "0.7em",
    color: "var(--soft)",
    fontFamily: "var(--serif)",
    textIndent: "0",
  },
  ".cm-line.locked": { background: "var(--hover)" },
  ".cm-placeholder": { color: "var(--soft)", textIndent: "0" },
  ".cm-specialChar": { color: "var(--fails)" },
  ".cm-gutters": { border: "0", background: "none", color: "var(--soft)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "2.9em", fontSize: "0.85em", lineHeight: "1.8" },
  ".marks": { width: "1.5em", textAlign: "center" },
  ".mark": { cursor: "pointer" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--selection)" },

  ".tup-comment": { color: "var(--soft)", fontStyle: "italic" },
  ".tup-keyword, .tup-sort": { color: "var(--soft)" },
  ".tup-constructor": { color: "var(--data)" },
  ".tup-defined": { fontWeight: "700" },
  ".tup-variable": { fontStyle: "italic" },
  ".tup-hole": { borderRadius: "3px", background: "var(--marker)", fontWeight: "700" },
  ".tup-cost": { color: "var(--cost)", ...underline("solid", "var(--line)") },
  ".tup-size": { color: "var(--size)", ...underline("dotted", "var(--edge)") },
  ".tup-cost *, .tup-size *": { color: "inherit" },

  ".cm-lintRange-error": underline("wavy", "var(--fails)"),
  ".cm-lintRange-warning": underline("wavy", "var(--undecided)"),
  ".cm-tooltip": {
    maxWidth: "min(34em, 90vw)",
    overflow: "hidden",
    border: "1px solid var(--line)",
    borderRadius: "6px",
    background: "var(--paper)",
    boxShadow: "var(--shadow)",
  },
  ".meaning": { padding: "0.1em 0.7em", font: "1.2em / 1.35 var(--serif)" },
  ".meaning p": { margin: "0.35em 0" },
  ".cm-diagnostic": { padding: "0.4em 0.7em", font: "1.2em / 1.35 var(--serif)" },
  ".cm-diagnostic-error": { borderColor: "var(--fails)" },
  ".cm-diagnostic-warning": { borderColor: "var(--undecided)" },
  ".cm-diagnosticAction": { background: "var(--hover)", color: "var(--ink)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "0.25em 0.7em" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--selection)",
    color: "var(--ink)",
  },
});
