/**
 * Drafts in browser storage. A tab overwrites only a text that it has itself read or written, so
 * two tabs that start from one draft end with one each. Only a person deletes an edited draft.
 */

import { isViewName, type Work } from "../playground/work";
import { browserStore, tabStore } from "./storage";

export interface Draft extends Work {
  key: string;
  /** Milliseconds since 1970. */
  saved: number;
  /** False for an example, file or link as it was opened, which the next one may replace. */
  edited: boolean;
}

/** An unedited draft only lets a tab reload, so old ones are dropped. */
const MOST_UNEDITED = 10;

function read(key: string): Draft | undefined {
  const { text, start, view, saved, edited } = (browserStore.read(key) ?? {}) as Partial<Draft>;
  if (typeof text !== "string") return undefined;
  return {
    key,
    text,
    start: typeof start === "string" ? start : "",
    view: isViewName(view) ? view : "proof",
    saved: typeof saved === "number" ? saved : 0,
    edited: edited !== false,
  };
}

/** Every draft, the newest first. */
export function allDrafts(): Draft[] {
  const drafts = browserStore.keys("draft.").flatMap((key) => read(key) ?? []);
  return drafts.sort((one, other) => other.saved - one.saved);
}

export function deleteDraft(draft: Draft): void {
  browserStore.remove(draft.key);
}

/** The draft that one tab works on. */
export class DraftKeeper {
  /** As this tab last saw it in storage. */
  #current: Draft | undefined;
  /** The drafts that this tab has left, to which Undo and Redo may lead back. */
  #left: Draft[] = [];

  /** The draft that this tab had before a reload, or else the newest. */
  resume(): Work | undefined {
    const key = tabStore.read("draft");
    this.#current = (typeof key === "string" ? read(key) : undefined) ?? allDrafts()[0];
    return this.#current;
  }

  /** Stores a change to the work on screen, and tells whether that succeeded. */
  save(work: Work): boolean {
    const earlier = this.#left.find(({ text }) => text === work.text);
    if (earlier && work.text !== this.#current?.text) this.#turnTo(earlier);
    const current = this.#current;
    const edited = current?.edited === true || work.text !== current?.text;
    return this.#write(this.#ownKey(), work, edited);
  }

  /** Stores other work than what was on screen, whose draft stays if it was edited. */
  begin(work: Work): boolean {
    const same = allDrafts().find((draft) => draft.text === work.text);
    const key = same?.key ?? (this.#current?.edited ? undefined : this.#ownKey());
    // Even if the write fails, later edits must not land on the draft that is being left.
    this.#turnTo(undefined);
    const unedited = allDrafts().filter(({ edited }) => !edited);
    for (const draft of unedited.slice(MOST_UNEDITED)) deleteDraft(draft);
    return this.#write(key, work, same?.edited ?? false);
  }

  #turnTo(draft: Draft | undefined): void {
    const others = this.#left.filter((other) => other !== draft);
    this.#left = this.#current ? [this.#current, ...others] : others;
    this.#current = draft;
  }

  /** The key of the current draft, unless another tab has changed it since. */
  #ownKey(): string | undefined {
    const current = this.#current;
    return current && read(current.key)?.text === current.text ? current.key : undefined;
  }

  #write(knownKey: string | undefined, work: Work, edited: boolean): boolean {
    const key = knownKey ?? `draft.${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;
    const { text, start, view } = work;
    const stored = { text, start, view, edited, saved: Date.now() };
    if (!browserStore.write(key, stored)) return false;
    this.#current = { ...stored, key };
    tabStore.write("draft", key);
    return true;
  }
}
