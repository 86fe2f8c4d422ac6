/** The Rust core, behind promises. Everything on a page shares these workers. */

import { Pool } from "./pool";
import type { Answer, Args, CallName, Progress } from "./protocol";

export { CoreError, type FailureReason } from "./error";
export type * from "./generated/types";
export { isLoaded, loadModule } from "./module";
export type { Answer, Args, CallName, Progress } from "./protocol";

/** A quick call that runs for longer than this is slow. Ending one sooner would save no time. */
export const SLOW_MS = 300;
const HUNG_MS = 15_000;

const quickPool = new Pool({ size: 1, slow: { afterMs: SLOW_MS, extraWorkers: 3 } });
const longPool = new Pool({ size: 4 });
const sparePool = new Pool({ size: 1, slow: { afterMs: SLOW_MS, extraWorkers: 0 } });

/** Runs a call that answers within moments, such as a check while typing. */
export function quick<Name extends CallName>(
  name: Name,
  ...args: Args<Name>
): Promise<Answer<Name>> {
  return quickUntil(undefined, name, ...args);
}

/** The same, but if the call turns out slow, an abort of `signal` ends it. */
export function quickUntil<Name extends CallName>(
  signal: AbortSignal | undefined,
  name: Name,
  ...args: Args<Name>
): Promise<Answer<Name>> {
  return quickPool.run({ name, args, signal, patienceMs: HUNG_MS }) as Promise<Answer<Name>>;
}

/** Runs a call that nobody asked for, such as advice, where it delays no check and no search. */
export function unasked<Name extends CallName>(
  signal: AbortSignal,
  name: Name,
  ...args: Args<Name>
): Promise<Answer<Name>> {
  return sparePool.run({ name, args, signal, patienceMs: HUNG_MS }) as Promise<Answer<Name>>;
}

export interface LongOptions<Name extends CallName> {
  /** Aborting it ends the call at once, with a `CoreError` whose reason is `stopped`. */
  signal?: AbortSignal;
  /** How long the call may run before it is ended, with a `CoreError` whose reason is `hung`. */
  patienceMs?: number;
  onProgress?: (progress: Progress<Name>) => void;
}

/** Runs a call that may take seconds, such as a search, in a worker that it has to itself. */
export function long<Name extends CallName>(
  name: Name,
  args: Args<Name>,
  options: LongOptions<Name> = {},
): Promise<Answer<Name>> {
  return longPool.run({ name, args, ...options }) as Promise<Answer<Name>>;
}
