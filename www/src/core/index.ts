/** The Rust core, behind promises. Everything on a page shares these workers. */

import { hasStarter } from "#wasm";
import type * as Starter from "./generated/starter";
import { moduleOf } from "./modules";
import { type Job, Pool } from "./pool";
import type { Answer, Args, CallName, Progress } from "./protocol";

export { CoreError, type FailureReason } from "./error";
export type * from "./generated/types";
export type { Answer, Args, CallName, Progress } from "./protocol";

const PATIENCE_MS = 15_000;
/** Time for an answer to be drawn, before other downloads compete with the page's own. */
const SETTLING_MS = 300;
/** The calls of `first` in src/wasm.rs. */
const STARTER_CALLS = ["check", "highlight", "unpackLink"] satisfies (keyof typeof Starter)[];

const quickPool = new Pool({ size: 1, build: "full", patienceMs: PATIENCE_MS });
/** Dropped once a text needs more than the starter has. */
let starterPool = hasStarter && new Pool({ size: 1, build: "starter", patienceMs: PATIENCE_MS });
const longPool = new Pool({ size: 4, build: "full" });

let noteCheck: () => void;

/** Settles soon after the first check. By then the full module is wanted, so it starts to load. */
export const pastFirstVerdict = new Promise<void>((resolve) => {
  noteCheck = resolve;
}).then(() => new Promise((resolve) => setTimeout(resolve, SETTLING_MS)));

// A failure is told to the call that needs the module, which tries again.
pastFirstVerdict.then(() => moduleOf("full")).catch(() => {});

async function runQuickly(job: Job): Promise<unknown> {
  if (starterPool && STARTER_CALLS.some((call) => call === job.name)) {
    try {
      return await starterPool.run(job);
    } catch (error) {
      if (!String((error as Error).cause).endsWith("left out of the starter")) throw error;
      starterPool = false;
    }
  }
  return quickPool.run(job);
}

/** Runs a call that answers within moments, such as a check while typing. */
export async function quick<Name extends CallName>(
  name: Name,
  ...args: Args<Name>
): Promise<Answer<Name>> {
  const answer = await runQuickly({ name, args });
  if (name === "check") noteCheck();
  return answer as Answer<Name>;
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
