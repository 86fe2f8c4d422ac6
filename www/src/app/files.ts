/** Opening and saving files. */

import { quick } from "../core";
import { download, fileName } from "../playground/download";
import { titleOf } from "./dialogs";

/** Above the core's limit, so that the core can name that, yet small enough to read at once. */
const MOST_BYTES_READ = 16 * 2 ** 20;

/** The text of a file in any encoding, and what had to be guessed. Throws a message fit to show. */
export async function readFile(file: File): Promise<{ text: string; notes: string[] }> {
  const bytes = new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
  const decoded = await quick("decode", bytes);
  if (!decoded.ok)
    throw new Error(`${file.name} was not opened. ${decoded.diagnostics[0]?.message}`);
  return {
    text: decoded.value.text,
    notes: decoded.value.diagnostics.map(({ message }) => message),
  };
}

/** Downloads a text as `.tup`. One in another format is converted, and any other kept as typed. */
export async function saveFile(text: string): Promise<void> {
  // Saving is the way out when all else fails, so it does not depend on the core.
  const converted = await quick("convert", text).catch(() => undefined);
  const content = converted?.ok && converted.value.format !== "tup" ? converted.value.text : text;
  download(fileName(content.startsWith("#") ? titleOf(content) : "", "problem", ".tup"), content);
}
