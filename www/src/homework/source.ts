/** The editor of a sheet's Markdown. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic, TextRange } from "../core";
import { look } from "../editor/look";

export class SourceEditor {
  readonly #view: EditorView;

  constructor(root: ShadowRoot, doc: string, onEdit: (text: string) => void) {
    const extensions = [
      lineNumbers(),
      history(),
      highlightSpecialChars(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      look,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The sheet in Markdown", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit(this.text)),
    ];
    this.#view = new EditorView({ root, doc, extensions });
  }

  get dom(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert === this.text) return;
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  /** How far it is scrolled, from 0 at the top to 1 at the end. */
  get scrolled(): number {
    const { scrollTop, scrollHeight, clientHeight } = this.#view.scrollDOM;
    return scrollTop / Math.max(1, scrollHeight - clientHeight);
  }

  select({ from, to }: TextRange): void {
    const { length } = this.#view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.#view.dispatch({ selection, scrollIntoView: true });
    this.#view.focus();
  }

  /** Assumes that the faults are about the present text. */
  underline(faults: Diagnostic[]): void {
    const underlines = faults.map(({ range, severity, message }) => ({
      ...range,
      severity: severity === "error" ? ("error" as const) : ("warning" as const),
      message: message.replaceAll("`", ""),
    }));
    this.#view.dispatch(setDiagnostics(this.#view.state, underlines));
  }
}
