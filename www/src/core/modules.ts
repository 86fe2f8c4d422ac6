/** The compiled modules, which all workers share. */

import { compile } from "#wasm";
import type { Build } from "./protocol";

const compiled: Partial<Record<Build, Promise<WebAssembly.Module>>> = {};

/** Compiles a module once. After a failure the next call tries again: the network may be back. */
export function moduleOf(build: Build): Promise<WebAssembly.Module> {
  compiled[build] ??= compile(build).catch((error: unknown) => {
    compiled[build] = undefined;
    throw error;
  });
  return compiled[build];
}
