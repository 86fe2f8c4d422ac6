/** The script of a worker in Node. */

import { parentPort } from "node:worker_threads";
import { answer } from "../core/answer";

parentPort?.on("message", (request) => answer(request, (reply) => parentPort?.postMessage(reply)));
