/** What a page and its workers say to each other. The calls' types come from src/wasm.rs. */

import type { Calls } from "./generated/types";

export type CallName = keyof Calls;
export type Args<Name extends CallName> = Calls[Name]["args"];
export type Answer<Name extends CallName> = Calls[Name]["answer"];
export type Progress<Name extends CallName> = Calls[Name]["progress"];

export type Request =
  { kind: "load"; module: WebAssembly.Module } | { kind: "call"; name: CallName; args: unknown[] };

export type Reply =
  | { kind: "progress"; progress: unknown }
  | { kind: "answer"; answer: unknown; memoryBytes: number }
  | { kind: "crash"; cause: string }
  | { kind: "unreadable"; cause: string }
  | { kind: "forbidden" };

export type Listener = (reply: Reply) => void;

/** What browsers' workers and Node's threads have in common. */
export interface Thread {
  postMessage(request: Request): void;
  terminate(): void;
}
