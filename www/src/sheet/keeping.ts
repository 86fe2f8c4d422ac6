/** Ties a kept answer to the playground in which it is edited. */

import { html, nothing, type ReactiveController, type ReactiveElement } from "lit";
import { download } from "../playground/download";
import type { Playground } from "../playground/playground";
import type { KeptAnswer } from "./kept";

export class Keeping implements ReactiveController {
  readonly #host: ReactiveElement;
  #answer: KeptAnswer | undefined;
  /** The text that the exercise starts from. */
  #given = "";
  /** The playground that has been handed the answer. */
  #filled: Playground | null = null;
  #listening: AbortController | undefined;
  /** A text on show that is not the student's, and so is not kept. */
  #lent: string | undefined;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  get #playground(): Playground | null {
    return this.#host.renderRoot.querySelector("tuplab-playground");
  }

  /** Whether the editor holds the text of `lend`. */
  get isLent(): boolean {
    return this.#lent !== undefined && this.#playground?.text === this.#lent;
  }

  /** Call it before each drawing of the host. Another text needs another answer. */
  keep(answer: KeptAnswer | undefined, given: string): void {
    if (answer === this.#answer) return;
    this.#answer = answer;
    // As the editor holds it.
    this.#given = given.replace(/\r\n?/g, "\n");
    this.#filled = null;
    this.hostConnected();
  }

  hostConnected(): void {
    this.#listening?.abort();
    this.#listening = new AbortController();
    const answer = this.#answer;
    if (!answer) return;
    const options = { signal: this.#listening.signal };
    const replace = (event: Event): void =>
      this.#show(answer.text ?? this.#given, (event as CustomEvent<string>).detail);
    const warn = (event: Event): void => {
      if (answer.unsaved && answer.text !== undefined) event.preventDefault();
    };
    answer.addEventListener("replace", replace, options);
    answer.addEventListener("change", () => this.#host.requestUpdate(), options);
    this.#host.renderRoot.addEventListener("tuplab-change", () => this.#record(), options);
    window.addEventListener("storage", () => answer.follow(), options);
    window.addEventListener("beforeunload", warn, options);
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  hostUpdated(): void {
    if (this.#playground === this.#filled) return;
    this.#filled = this.#playground;
    if (this.#answer?.text !== undefined) this.#show(this.#answer.text);
  }

  /** Shows a text, such as a solution, and leaves the student's own answer in storage. */
  lend(text: string, message: string): void {
    this.#lent = text;
    this.#show(text, message);
  }

  startOver = (): void => this.#answer?.replace(undefined, "The exercise is as it began.");

  #show(text: string, message?: string): void {
    const playground = this.#playground;
    if (playground && playground.text !== text) {
      playground.open({ ...playground.work, text }, message);
    }
  }

  #record(): void {
    const text = this.#playground?.text;
    if (!this.isLent) this.#answer?.write(text === this.#given ? undefined : text);
  }

  /** Tells of the texts that were set aside. */
  renderOthers(): unknown {
    const answer = this.#answer;
    return answer?.others.map(
      (other) => html`<p class="note" role="alert">
        Another version of this answer was kept.
        <button class="link" @click=${() => answer.swap(other)}>Switch to it</button> or
        <button class="link" @click=${() => answer.discard(other)}>discard it</button>.
      </p>`,
    );
  }

  /** Tells that the answer is not stored. */
  renderUnsaved(): unknown {
    if (!this.#answer?.unsaved) return nothing;
    const save = (): void => download("answer.tup", this.#answer?.text ?? this.#given);
    return html`<p class="note" role="alert">
      This browser's storage is full or forbidden, so your answer will not survive a reload.
      <button class="link" @click=${save}>Save it as a file</button>
    </p>`;
  }
}
