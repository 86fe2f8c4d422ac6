/**
 * One answer in browser storage. Tabs follow each other's changes. A tab that has missed one sets
 * that text aside before it writes over it, so no answer is lost.
 */

import { browserStore, type Store } from "../app/storage";

export type Shelf = Pick<Store, "read" | "write" | "remove">;

/** It fires `change` when anything here changes, and `replace` if the editor must follow. */
export class KeptAnswer extends EventTarget {
  /** Undefined while the exercise is as it began. */
  text: string | undefined;
  /** Whether the browser refuses to store it. */
  unsaved: boolean;

  readonly #key: string;
  readonly #store: Shelf;
  /** What this tab last read from storage or wrote to it. */
  #seen: string | undefined;

  constructor(name: string, store: Shelf = browserStore) {
    super();
    this.#key = `answer.${name}`;
    this.#store = store;
    this.text = this.#seen = this.#stored();
    this.unsaved = !store.write("probe", true);
    store.remove("probe");
  }

  /** The texts that another tab had stored, and that this answer has taken the place of. */
  get others(): string[] {
    const others = this.#store.read(`other.${this.#key}`);
    return Array.isArray(others) ? others.filter((text) => typeof text === "string") : [];
  }

  /** Records an edit. */
  write(text: string | undefined): void {
    if (text === this.text) return;
    const stored = this.#stored();
    const isForeign = stored !== undefined && stored !== this.#seen && stored !== text;
    this.text = text;
    this.unsaved = (isForeign && !this.#setOthers([...this.others, stored])) || !this.#save(text);
    this.dispatchEvent(new Event("change"));
  }

  /** Puts in a text from elsewhere. `message` tells the student why, and offers to undo it. */
  replace(text: string | undefined, message?: string): void {
    this.write(text);
    this.dispatchEvent(new CustomEvent("replace", { detail: message }));
  }

  /** Puts in a text, and keeps the present one among the others. */
  supersede(text: string | undefined): void {
    if (text === this.text) return;
    const isKept = this.text === undefined || this.#setOthers([...this.others, this.text]);
    this.replace(text, isKept ? undefined : "This takes the place of what you had written.");
  }

  /** Exchanges the answer for one of the others. */
  swap(other: string): void {
    this.supersede(other);
    if (!this.unsaved) this.discard(other);
  }

  discard(other: string): void {
    this.#setOthers(this.others.filter((text) => text !== other));
    this.dispatchEvent(new Event("change"));
  }

  /** Takes over what another tab has stored, unless this tab's text exists nowhere else. */
  follow(): void {
    const stored = this.#stored();
    if (this.unsaved || stored === this.#seen) return;
    this.#seen = this.text = stored;
    this.replace(stored, "This answer was changed in another tab.");
    this.dispatchEvent(new Event("change"));
  }

  #stored(): string | undefined {
    const stored = this.#store.read(this.#key);
    return typeof stored === "string" ? stored : undefined;
  }

  #save(text: string | undefined): boolean {
    if (!this.#store.write(this.#key, text ?? null)) return false;
    this.#seen = text;
    return true;
  }

  #setOthers(others: string[]): boolean {
    return this.#store.write(`other.${this.#key}`, [...new Set(others)]);
  }
}

/** A short name for an exercise that has none, from what makes it that exercise (FNV-1a). */
export function nameFrom(...parts: unknown[]): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(JSON.stringify(parts))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(36);
}
