/** A worker's side: loads the module that its owner compiled, then answers one call at a time. */

import * as glue from "./generated/core";
import type { Reply, Request } from "./protocol";

let loaded: Promise<{ memory: WebAssembly.Memory }> | undefined;

export async function answer(request: Request, reply: (message: Reply) => void): Promise<void> {
  if (request.kind === "load") {
    loaded = glue.default({ module_or_path: request.module });
    return;
  }
  try {
    const instance = await loaded;
    const call = Reflect.get(glue, request.name) as (...args: unknown[]) => unknown;
    const value = call(...request.args, (progress: unknown) =>
      reply({ kind: "progress", progress }),
    );
    reply({ kind: "answer", answer: value, memoryBytes: instance?.memory.buffer.byteLength ?? 0 });
  } catch (error) {
    // The core throws a bare string for an argument that it cannot read.
    reply({ kind: typeof error === "string" ? "unreadable" : "crash", cause: String(error) });
  }
}
