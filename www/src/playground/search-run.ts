/** One search at a time: its settings, its progress and its outcome. */

import type { ReactiveControllerHost } from "lit";
import { CoreError, type ProveAnswer, type SearchOptions, type ShapeClass } from "../core";
import type { Jobs } from "./jobs";
import { messageOf } from "./latest";

export const SHAPE_NAMES: Record<ShapeClass, string> = {
  additive: "additive",
  linear: "linear",
  simple: "simple",
  simple_quadratic: "simple quadratic",
  quadratic: "quadratic",
  polynomial: "any polynomial",
};

export type SearchSettings = Omit<SearchOptions, "trace" | "afresh" | "rewriting" | "start">;

export const DEFAULT_SETTINGS: SearchSettings = {
  strategy: "pattern",
  seed: 0,
  shapes: Object.keys(SHAPE_NAMES) as ShapeClass[],
  components: 12,
  degree: 10,
  timeout: 10,
  paperOnly: false,
  kind: null,
};

export interface SearchState {
  /** The text that this is about: the one searched, or that with the answer put in. */
  text: string;
  phase: "running" | "finished" | "stopped" | "failed";
  /** What the search is doing, or why it failed. */
  message: string;
  /** The outcome, or the best so far. */
  answer?: ProveAnswer;
  /** Where the answer has been put, once the search has ended and that is done. */
  placement?: "editor" | "aside";
}

export class SearchRun {
  settings = DEFAULT_SETTINGS;
  state: SearchState | undefined;

  readonly #host: ReactiveControllerHost;
  readonly #jobs: Jobs;
  #job: AbortController | undefined;

  constructor(host: ReactiveControllerHost, jobs: Jobs) {
    this.#host = host;
    this.#jobs = jobs;
  }

  get running(): boolean {
    return this.state?.phase === "running";
  }

  /**
   * Resolves to the last state, unless the search was abandoned. `isAfresh` says whether to ignore
   * the proof in the text; a Stop while it is being found out counts too.
   */
  async start(
    text: string,
    isAfresh: (signal: AbortSignal) => Promise<boolean>,
  ): Promise<SearchState | undefined> {
    this.#job?.abort();
    this.#job = new AbortController();
    const { signal } = this.#job;
    this.state = { text, phase: "running", message: "" };
    this.#host.requestUpdate();
    const job = this.#job;
    const update = (change: Partial<SearchState>): void => {
      if (job === this.#job) this.update(change);
    };
    try {
      const options = {
        ...this.settings,
        rewriting: null,
        start: null,
        trace: true,
        afresh: await isAfresh(signal),
      };
      const outcome = await this.#jobs.run("prove", [text, options], {
        signal,
        onProgress: (news) =>
          update(news.kind === "stage" ? { message: news.description } : { answer: news.best }),
      });
      if (outcome.ok) update({ phase: "finished", answer: outcome.value });
      else update({ phase: "failed", message: outcome.diagnostics[0]?.message ?? "" });
    } catch (error) {
      const stopped = error instanceof CoreError && error.reason === "stopped";
      update({ phase: stopped ? "stopped" : "failed", message: messageOf(error) });
    }
    return job === this.#job ? this.state : undefined;
  }

  update(change: Partial<SearchState>): void {
    if (this.state) this.state = { ...this.state, ...change };
    this.#host.requestUpdate();
  }

  /** Ends the search, and keeps the best answer so far. */
  stop(): void {
    this.#job?.abort();
  }

  /** Ends a search whose text has changed, and forgets it. */
  abandon(): void {
    if (!this.running) return;
    this.stop();
    this.#job = this.state = undefined;
  }
}
