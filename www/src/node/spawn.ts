/** Starts a worker in Node. */

import { Worker } from "node:worker_threads";
import type { Listener, Reply, Thread } from "../core/protocol";

/** The build puts thread.ts beside this module, under this name. */
const THREAD_FILE = "thread.js";

export function spawn(listener: Listener): Thread {
  // The parent's flags, such as --input-type, are not for the thread.
  const worker = new Worker(new URL(THREAD_FILE, import.meta.url), { execArgv: [] });
  worker.on("error", (error) => listener({ kind: "crash", cause: String(error) }));
  worker.on("message", (reply: Reply) => {
    // An idle thread must not keep the process alive.
    if (reply.kind !== "progress") worker.unref();
    listener(reply);
  });
  return {
    postMessage: (request) => {
      worker.ref();
      worker.postMessage(request);
    },
    terminate: () => void worker.terminate(),
  };
}
