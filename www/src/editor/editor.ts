/** The text editor. It fires `text-change` after every change, whoever made it. */

import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { setDiagnostics, type Diagnostic as Underline } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { css, LitElement } from "lit";
import { customElement } from "lit/decorators.js";
import type { Diagnostic, ProofView, TextEdit, TextRange } from "../core";
import { mathStyles, prose } from "../math/render";
import { request } from "../playground/events";
import { base } from "../style/base";
import { completion } from "./completion";
import { nameDirections } from "./direction";
import { highlighting } from "./highlight";
import { explanations } from "./hover";
import { lockRules } from "./lock";
import { look } from "./look";
import { ruleMarks, showMarks } from "./marks";

@customElement("tuplab-editor")
export class Editor extends LitElement {
  static override styles = [
    base,
    mathStyles,
    css`
      :host { display: flex; flex-direction: column; min-height: 0; }
    `,
  ];

  readonly #lock = new Compartment();
  readonly #view = new EditorView({
    state: this.#createState(""),
    // Until this element has a root, CodeMirror would put its styles into the host's document.
    root: document.createElement("div").attachShadow({ mode: "open" }),
  });

  /** With `\n` for every line break, which is how the core's offsets must count. */
  get text(): string {
    return this.#view.state.doc.toString();
  }

  override firstUpdated(): void {
    this.renderRoot.append(this.#view.dom);
    this.#view.setRoot(this.renderRoot as ShadowRoot);
  }

  /** Starts on a text, with nothing to undo. */
  reset(text: string): void {
    this.#view.setState(this.#createState(text));
  }

  /** Replaces the text, as one step that can be undone. */
  replace(text: string): void {
    this.apply([{ from: 0, to: this.#view.state.doc.length, insert: text }]);
    this.#view.dispatch({ selection: { anchor: 0 }, scrollIntoView: false });
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Makes edits, as one step that can be undone. A lock does not hold them back. */
  apply(edits: TextEdit[]): void {
    this.#view.dispatch({ changes: edits, annotations: isolateHistory.of("full"), filter: false });
  }

  undo(): void {
    undo(this.#view);
  }

  /** Scrolls the editor alone, without moving the page or the focus. */
  scrollToEnd(): void {
    const { scrollDOM } = this.#view;
    this.#view.requestMeasure({
      read: () => scrollDOM.scrollHeight,
      write: (height) => scrollDOM.scrollTo(0, height),
    });
  }

  select({ from, to }: TextRange): void {
    const { length } = this.#view.state.doc;
    const selection = { anchor: Math.min(from, length), head: Math.min(to, length) };
    this.#view.dispatch({ selection, scrollIntoView: true });
    this.#view.focus();
  }

  lock(rules: string[]): void {
    const refuse = (message: string): void => request(this, "show-notice", message);
    const extension = rules.length ? lockRules(rules, refuse) : [];
    this.#view.dispatch({ effects: this.#lock.reconfigure(extension) });
  }

  /** Shows underlines and marks. Assumes that they are about the present text. */
  annotate(diagnostics: Diagnostic[], proof: ProofView | undefined): void {
    const faults = diagnostics.filter(({ severity }) => severity !== "note");
    const underlines = faults.map((fault) => this.#underline(fault));
    this.#view.dispatch(setDiagnostics(this.#view.state, underlines));
    showMarks(this.#view, proof);
  }

  #underline({ severity, message, range, fixes }: Diagnostic): Underline {
    const { doc } = this.#view.state;
    return {
      from: Math.min(range.from, doc.length),
      to: Math.min(range.to, doc.length),
      severity: severity === "error" ? "error" : "warning",
      message,
      renderMessage: () => {
        const node = document.createElement("span");
        node.append(...prose(message));
        return node;
      },
      actions: fixes.map(({ label, edits }) => ({
        name: label.replaceAll("`", ""),
        // The offsets of a fix mean nothing once the text has changed.
        apply: (view) => view.state.doc === doc && this.apply(edits),
      })),
    };
  }

  #createState(doc: string): EditorState {
    const extensions: Extension = [
      lineNumbers(),
      ruleMarks,
      history(),
      highlighting,
      nameDirections,
      highlightSpecialChars(),
      bracketMatching({ brackets: "()[]{}" }),
      completion,
      explanations,
      // Ctrl+Enter is left for Search, and Tab for moving on to the next control.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      placeholder("Type rules such as  dbl (s x) -> s (s (dbl x))"),
      look,
      this.#lock.of([]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Rules and tuples", tabindex: "0" }),
      // A dropped file is opened by the page, through the core's decoder.
      EditorView.domEventHandlers({ drop: (event) => !!event.dataTransfer?.files.length }),
      EditorView.updateListener.of(({ docChanged }) => {
        if (docChanged) this.dispatchEvent(new Event("text-change"));
      }),
    ];
    return EditorState.create({ doc, extensions });
  }
}
