/** A worker's side: loads the module that its owner compiled, then answers one call at a time. */

import * as full from "./generated/full";
import * as starter from "./generated/starter";
import type { Reply, Request } from "./protocol";

let glue: typeof full | typeof starter = full;
let loaded: Promise<{ memory: WebAssembly.Memory }> | undefined;

export async function answer(request: Request, reply: (message: Reply) => void): Promise<void> {
  if (request.kind === "load") {
    glue = { full, starter }[request.build];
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
    reply({ kind: "crash", cause: String(error) });
  }
}
