/** The promised functions of the npm package and of tuplab.js. Each runs in a worker. */

import type {
  Checked,
  Conversion,
  Diagnostic,
  Outcome,
  Proved,
  Ran,
  SearchOptions,
} from "../core/generated/types.js";
import { CoreError, long } from "../core/index.js";

export type { Checked, Conversion, Diagnostic, Proved, Ran };

export interface Options {
  /** In seconds; by default there is no limit. */
  timeout?: number;
  /** Aborting it ends the call at once, and the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ProveOptions extends Options, Partial<Omit<SearchOptions, "timeout">> {
  /** Called with each better bound, as it is found. */
  onImprove?: (best: Proved) => void;
}

/** How long after its time limit a call that has not answered is ended by force. */
const GRACE_MS = 1000;
/** A timer that is set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function patience(timeout: number | undefined): number | undefined {
  if (typeof timeout !== "number") return undefined;
  const milliseconds = 1000 * (timeout > 0 ? timeout : 0) + GRACE_MS;
  return milliseconds <= LONGEST_TIMER_MS ? milliseconds : undefined;
}

/** The text cannot be used. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    super(
      diagnostics.map(({ line, column, message }) => `${line}:${column}: ${message}`).join("\n"),
    );
    this.diagnostics = diagnostics;
  }
}

async function settled<T>(call: Promise<Outcome<T>>, signal?: AbortSignal): Promise<T> {
  const outcome = await call.finally(() => signal?.throwIfAborted());
  if (!outcome.ok) throw new InputError(outcome.diagnostics);
  return outcome.value;
}

/** Checks the interpretation in `text` against its rules. */
export function check(text: string, { timeout, signal }: Options = {}): Promise<Checked> {
  const limits = { signal, patienceMs: patience(timeout) };
  return settled(long("checked", [text, timeout ?? null], limits), signal);
}

/** Searches for bounds on the rules in `text`. */
export async function prove(text: string, options: ProveOptions = {}): Promise<Proved> {
  const { signal, onImprove, ...rest } = options;
  // The core fills in its defaults for the settings that are absent, and not for undefined ones.
  const given = Object.entries(rest).filter(([, value]) => value !== undefined);
  const settings = Object.fromEntries(given) as SearchOptions;
  let best: Proved | undefined;
  const onProgress = (found: Proved): void => {
    best = found;
    onImprove?.(found);
  };
  const call = long("proved", [text, settings], {
    signal,
    onProgress,
    patienceMs: patience(rest.timeout),
  });
  try {
    return await settled(call, signal);
  } catch (error) {
    if (!best || !(error instanceof CoreError) || error.reason !== "hung") throw error;
    return { ...best, stop: "time_ran_out" };
  }
}

/** Rewrites `term` innermost with the rules in `text`. */
export function run(text: string, term: string, { timeout, signal }: Options = {}): Promise<Ran> {
  const limits = { signal, patienceMs: patience(timeout) };
  return settled(long("ran", [text, term, timeout ?? null], limits), signal);
}

/** Prints a problem of any format as `.tup`. */
export function convert(text: string): Promise<Conversion> {
  return settled(long("convert", [text]));
}
