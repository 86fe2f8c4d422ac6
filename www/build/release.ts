import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";

/** What the service worker keeps of the site in `folder`, and a hash that changes with any of it. */
export function release(folder: string): { files: string[]; hash: string } {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => /\.(html|css|js|wasm|woff2|svg)$/.test(file) && file !== "sw.js")
    .sort();
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(join(folder, file)));
  return { files, hash: hash.digest("hex").slice(0, 16) };
}
