/** Starts a worker in a browser. */

import type { Listener, Thread } from "./protocol";
// Inlined as a blob: a worker file cannot come from another origin, nor from file://.
import CoreWorker from "./worker?worker&inline";

export function spawn(listener: Listener): Thread {
  const worker = new CoreWorker();
  worker.onmessage = ({ data }) => listener(data);
  worker.onmessageerror = () => listener({ kind: "crash", cause: "an answer could not be read" });
  // A worker that the host's policy forbids gives a bare event, with no message.
  worker.onerror = ({ message }) =>
    listener(message ? { kind: "crash", cause: message } : { kind: "forbidden" });
  return worker;
}
