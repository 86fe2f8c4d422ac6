/** Parts that are drawn only on demand, so that a huge proof or trace stays quick. */

import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { Printing } from "../playground/printing";

const PAGE_LENGTH = 60;

/**
 * Remembers, by key, which parts a person has opened and how far each long list is shown.
 * On paper everything is open.
 */
export class Folds {
  readonly #host: ReactiveControllerHost;
  readonly #printing: Printing;
  readonly #opened = new Map<string, boolean>();
  readonly #shown = new Map<string, number>();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    this.#printing = new Printing(host);
  }

  set(key: string, open: boolean): void {
    this.#opened.set(key, open);
    this.#host.requestUpdate();
  }

  clear(): void {
    this.#opened.clear();
    this.#shown.clear();
  }

  details(key: string, summary: unknown, body: () => unknown, openAtFirst = false): TemplateResult {
    const open = this.#printing.active || (this.#opened.get(key) ?? openAtFirst);
    const toggle = ({ target }: Event): void => {
      if ((target as HTMLDetailsElement).open !== open) this.set(key, !open);
    };
    return html`<details id=${key} .open=${live(open)} @toggle=${toggle}>
      <summary>${summary}</summary>
      ${open ? html`<div class="body">${body()}</div>` : nothing}
    </details>`;
  }

  /** The start of a list, and a button for more of it. */
  page<Item>(key: string, items: Item[]): [Item[], unknown] {
    const shown = this.#printing.active ? items.length : (this.#shown.get(key) ?? PAGE_LENGTH);
    const showMore = (): void => {
      this.#shown.set(key, shown + 2 * PAGE_LENGTH);
      this.#host.requestUpdate();
    };
    const rest = items.length - shown;
    const button = html`<p><button @click=${showMore}>Show more (${rest} left)</button></p>`;
    return [items.slice(0, shown), rest > 0 ? button : nothing];
  }
}
