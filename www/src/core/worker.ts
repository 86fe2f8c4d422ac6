/** The worker's side: loads the module that the page compiled, then answers one call at a time. */

import * as glue from "./generated/tuplab";
import type { CallName, Reply, Request } from "./protocol";

let loaded: Promise<glue.InitOutput> | undefined;

function reply(message: Reply): void {
  self.postMessage(message);
}

async function answer(name: CallName, args: unknown[]): Promise<void> {
  try {
    const instance = await loaded;
    const call = Reflect.get(glue, name) as (...args: unknown[]) => unknown;
    const answer = call(...args, (progress: unknown) => reply({ kind: "progress", progress }));
    reply({ kind: "answer", answer, memoryBytes: instance?.memory.buffer.byteLength ?? 0 });
  } catch (error) {
    reply({ kind: "crash", cause: String(error) });
  }
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if (data.kind === "load") loaded = glue.default({ module_or_path: data.module });
  else void answer(data.name, data.args);
};

self.onmessageerror = (): void => reply({ kind: "crash", cause: "a message could not be read" });
