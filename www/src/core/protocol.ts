/** What a page and its workers say to each other. The calls' types come from src/wasm.rs. */

import type * as glue from "./generated/tuplab";

/** The functions that the wasm module exports. */
export type Calls = Omit<typeof glue, "default" | "initSync">;
export type CallName = keyof Calls;

/** A call's arguments, less the progress callback that a long one takes last. */
export type Args<Name extends CallName> =
  Parameters<Calls[Name]> extends [...infer Head, (progress: never) => void]
    ? Head
    : Parameters<Calls[Name]>;

export type Progress<Name extends CallName> =
  Parameters<Calls[Name]> extends [...unknown[], (progress: infer Event) => void] ? Event : never;

export type Answer<Name extends CallName> = ReturnType<Calls[Name]>;

export type Request =
  { kind: "load"; module: WebAssembly.Module } | { kind: "call"; name: CallName; args: unknown[] };

export type Reply =
  | { kind: "progress"; progress: unknown }
  | { kind: "answer"; answer: unknown; memoryBytes: number }
  | { kind: "crash"; cause: string };
