/** The compiled module, which all workers share. */

import { compile } from "#wasm";
import { CoreError } from "./error";

let compiled: Promise<WebAssembly.Module> | undefined;
let loaded = false;

/** Compiles the module once. After a failure the next call tries again: the network may be back. */
export function loadModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().then(
    (module) => {
      loaded = true;
      return module;
    },
    (cause: unknown) => {
      compiled = undefined;
      throw new CoreError("unavailable", cause);
    },
  );
  return compiled;
}

export function isLoaded(): boolean {
  return loaded;
}
