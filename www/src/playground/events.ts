/** What the editor and the views ask of the playground around them. */

import type { TextEdit, TextRange } from "../core";

interface Requests {
  /** Shows the derivation from this start term. */
  "run-term": string;
  /** Selects this part of the text in the editor. */
  "reveal-range": TextRange;
  /** Unfolds the rule with this index in the proof. */
  "reveal-rule": number;
  "apply-edits": TextEdit[];
  /** Puts the last search's answer into the editor. */
  "check-again": undefined;
  /** Tells the person something in passing. */
  "show-notice": string;
}

export type RequestEvent<Name extends keyof Requests> = CustomEvent<Requests[Name]>;

/** Sends a request up from the element that handles `source`, or from `source` itself. */
export function request<Name extends keyof Requests>(
  source: Event | Element,
  name: Name,
  detail: Requests[Name],
): void {
  const target = source instanceof Event ? source.currentTarget : source;
  target?.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}
