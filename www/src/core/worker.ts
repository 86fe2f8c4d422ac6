/** The script of a browser's worker. */

import { answer } from "./answer";
import type { Reply, Request } from "./protocol";

function reply(message: Reply): void {
  self.postMessage(message);
}

self.onmessage = ({ data }: MessageEvent<Request>): Promise<void> => answer(data, reply);
self.onmessageerror = (): void => reply({ kind: "crash", cause: "a message could not be read" });
