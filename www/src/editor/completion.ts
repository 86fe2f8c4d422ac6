/** Offers the names that the core knows at the cursor. */

import {
  acceptCompletion,
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { quick } from "../core";

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  // Most single letters are variables, and a list that opens at each of them is in the way.
  if (!context.explicit && !context.matchBefore(/\p{L}{2}|\p{L}\.\p{L}?/u)) return null;
  const answer = await quick("complete", context.state.doc.toString(), context.pos);
  const typed = context.state.sliceDoc(answer.from, context.pos);
  // A finished name needs no list, which would take the Enter meant for a new line.
  if (!context.explicit && answer.options.some(({ label }) => label === typed)) return null;
  return {
    from: answer.from,
    options: answer.options.map(({ label, detail }) => ({ label, detail })),
  };
}

export const completion: Extension = [
  autocompletion({ override: [(context) => complete(context).catch(() => null)], icons: false }),
  keymap.of([{ key: "Tab", run: acceptCompletion }]),
];
