/** The state behind a playground: its text, what the core says of it, and the search on it. */

import type { ReactiveController, ReactiveControllerHost } from "lit";
import {
  loadModule,
  type Mark,
  type Outcome,
  type Question,
  quick,
  SLOW_MS,
  type Task,
  type TextEdit,
} from "../core";
import { Editor } from "../editor/editor";
import { writtenRules } from "../editor/lock";
import { type Analysis, analyse, type Goal, isComplete } from "./analysis";
import { upperProof } from "./aside";
import { Jobs } from "./jobs";
import { Latest, messageOf } from "./latest";
import { SearchRun } from "./search-run";

/** Long enough to join a burst of keys, and too short to notice. */
const TYPING_PAUSE_MS = 10;

/** Something said in passing. It goes at the next change of the text. */
export interface Notice {
  message: string;
  undo?: () => void;
}

type Permit = (edit: TextEdit, text: string) => boolean;

/** Unasked, a search only adds lines and fills holes. */
const addsOnly: Permit = ({ from, to }, text) => from === to || text.slice(from, to).includes("?");

interface Listeners {
  onChange: () => void;
  onMark: (mark: Mark, text: string) => void;
}

export class Session implements ReactiveController {
  readonly editor = new Editor();
  readonly jobs: Jobs;
  readonly search: SearchRun;
  readonly analysis: Latest<Analysis>;
  /** What an exercise asks for, or what is wrong with it. */
  readonly goalWords: Latest<string | undefined>;
  notice: Notice | undefined;
  /** Whether the check under way has taken long enough to say so, and to offer Stop. */
  checksSlowly = false;

  readonly #host: ReactiveControllerHost;
  readonly #listeners: Listeners;
  readonly #locking: Latest<void>;
  /** The text as it was set, whose rules an exercise is about. */
  #given = "";
  #goal: Goal | undefined;
  #annotated: Analysis | undefined;

  constructor(host: ReactiveControllerHost, listeners: Listeners) {
    this.#host = host;
    this.#listeners = listeners;
    this.jobs = new Jobs(host);
    this.search = new SearchRun(host, this.jobs);
    this.analysis = new Latest(host);
    this.goalWords = new Latest(host);
    this.#locking = new Latest(host);
    host.addController(this);
    this.editor.addEventListener("text-change", () => {
      this.notice = undefined;
      this.search.abandon();
      this.check(TYPING_PAUSE_MS);
      listeners.onChange();
    });
  }

  get text(): string {
    return this.editor.text;
  }

  /** Starts on a text, with nothing to undo. Call `setTask` next. */
  reset(text: string): void {
    this.editor.reset(text);
    this.search.abandon();
    this.notice = undefined;
    this.#given = this.text;
  }

  /** Locks the given rules or frees them. A task makes an exercise of them. */
  setTask(locked: boolean, task: Task | undefined): void {
    const rules = this.#given;
    const locks = locked || task !== undefined;
    this.#goal = task && { rules, task };
    this.goalWords.ask(async () => {
      const goal = task && (await quick("goal", rules, task));
      if (goal?.ok === false) throw new Error(goal.diagnostics[0]?.message);
      return goal?.value;
    });
    this.check();
    // The core may take a while to load, and to say which lines hold rules.
    this.editor.lock(locks ? rules.split("\n").filter((line) => /->|→/.test(line)) : []);
    this.#locking.ask(async () =>
      this.editor.lock(locks ? await writtenRules(rules, task?.fixed ?? "") : []),
    );
  }

  check(delayMs = 0): void {
    this.analysis.ask((signal) => this.#analyse(signal), delayMs);
  }

  async #analyse(signal: AbortSignal): Promise<Analysis> {
    await loadModule();
    const timer = setTimeout(() => {
      this.checksSlowly = true;
      this.#host.requestUpdate();
    }, 2 * SLOW_MS);
    try {
      return await analyse(this.text, this.#goal, signal);
    } finally {
      clearTimeout(timer);
      this.checksSlowly = false;
      this.#host.requestUpdate();
    }
  }

  hostUpdated(): void {
    const { value: analysis, pending } = this.analysis;
    if (pending || analysis === this.#annotated) return;
    this.#annotated = analysis;
    this.editor.annotate(analysis?.text.trim() ? analysis.diagnostics : [], analysis?.proof);
    if (analysis?.mark) this.#listeners.onMark(analysis.mark, analysis.text);
  }

  notify(message: string, undo?: () => void): void {
    this.notice = { message, undo };
    this.#host.requestUpdate();
  }

  /** Applies a fix, unless the text has changed since it was offered. */
  fix(edits: TextEdit[]): void {
    if (!this.analysis.pending) this.editor.apply(edits);
  }

  async addBlankTuples(): Promise<void> {
    await this.#edit((text) => quick("skeleton", text), "Put a cost or a size for each `?`.");
  }

  async ask(question: Question): Promise<void> {
    await this.#edit((text) => quick("ask", text, question), "The text now puts that question.");
  }

  async startSearch(): Promise<void> {
    if (this.#goal) return;
    const { text } = this;
    const ended = await this.search.start(text, (signal) => isComplete(text, signal));
    if (ended) await this.#insert(upperProof(ended.answer), addsOnly);
  }

  /** Puts the search's upper bound in place of the tuples that a person has written. */
  async replaceTuples(): Promise<void> {
    await this.#insert(upperProof(this.search.state?.answer));
  }

  async addLowerBound(): Promise<void> {
    await this.#insert(this.search.state?.answer?.fullProof);
  }

  async #insert(proof: string | null | undefined, permits?: Permit): Promise<void> {
    const message = "What the search found is now in the editor.";
    const inserted =
      proof &&
      this.search.state?.text === this.text &&
      (await this.#edit((text) => quick("insertProof", text, proof), message, permits));
    if (this.search.running) return;
    this.search.update(
      inserted ? { text: this.text, placement: "editor" } : { placement: "aside" },
    );
  }

  stop(): void {
    this.search.stop();
    this.jobs.stop();
    if (this.checksSlowly) this.analysis.stop();
  }

  /** Makes the edits that the core works out for the present text, and offers to undo them. */
  async #edit(
    call: (text: string) => Promise<Outcome<TextEdit[]>>,
    message: string,
    permits: Permit = () => true,
  ): Promise<boolean> {
    const { text } = this;
    try {
      const outcome = await call(text);
      if (text !== this.text) return false;
      if (!outcome.ok) throw new Error(outcome.diagnostics[0]?.message);
      if (!outcome.value.every((edit) => permits(edit, text))) return false;
      this.editor.apply(outcome.value);
      if (text === this.text) {
        this.notify("The editor already holds this.");
      } else {
        this.editor.scrollToEnd();
        this.notify(message, () => this.editor.undo());
      }
      return true;
    } catch (error) {
      this.notify(messageOf(error));
      return false;
    }
  }
}
