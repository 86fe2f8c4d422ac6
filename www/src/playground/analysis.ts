/** What the core says of a text while it is being typed. */

import { type Diagnostic, type Mark, type ProofView, quickUntil, type Task } from "../core";

export interface Analysis {
  text: string;
  /** Absent if the text has errors. */
  proof?: ProofView;
  diagnostics: Diagnostic[];
  /** In an exercise. */
  mark?: Mark;
}

export interface Goal {
  /** The teacher's text. */
  rules: string;
  task: Task;
}

export async function analyse(
  text: string,
  goal: Goal | undefined,
  signal: AbortSignal,
): Promise<Analysis> {
  const checked = await quickUntil(signal, "check", text);
  const analysis = checked.ok
    ? { text, proof: checked.value, diagnostics: checked.value.diagnostics }
    : { text, diagnostics: checked.diagnostics };
  if (!goal) return analysis;
  const marked = await quickUntil(signal, "mark", goal.rules, text, goal.task);
  return marked.ok ? { ...analysis, mark: marked.value } : analysis;
}

/** Whether a text leaves nothing to fill in, so that a search has to start from the rules alone. */
export async function isComplete(text: string, signal: AbortSignal): Promise<boolean> {
  const [checked, { tokens }] = await Promise.all([
    quickUntil(signal, "check", text),
    quickUntil(signal, "highlight", text),
  ]);
  if (!checked.ok || tokens.some((token) => token.class === "hole")) return false;
  const { verdict, symbols, blank } = checked.value;
  return blank || verdict === "compatible" || symbols.every(({ tuple }) => tuple);
}
