/** The Rust core, behind promises. Everything on a page shares these workers. */

import { compile } from "#wasm";
import { Pool } from "./pool";
import type { Answer, Args, CallName, Progress } from "./protocol";

export { CoreError, type FailureReason } from "./error";
export type * from "./generated/types";
export type { Answer, Args, CallName, Progress } from "./protocol";

let compiled: Promise<WebAssembly.Module> | undefined;

/** Compiled once, for all workers. After a failure the next call tries again. */
export function coreModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}

const quickPool = new Pool({ size: 1, module: coreModule, patienceMs: 15_000 });
const longPool = new Pool({ size: 4, module: coreModule });

/** Runs a call that answers within moments, such as a check while typing. Answers come in order. */
export function quick<Name extends CallName>(
  name: Name,
  ...args: Args<Name>
): Promise<Answer<Name>> {
  return quickPool.run({ name, args }) as Promise<Answer<Name>>;
}

export interface LongOptions<Name extends CallName> {
  /** Aborting it ends the call at once, with a `CoreError` whose reason is `stopped`. */
  signal?: AbortSignal;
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
