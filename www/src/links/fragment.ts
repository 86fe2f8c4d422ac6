/** Links: `#code=` with percent-encoded text, or `#z=` with the short form; `start` and `view`. */

import { quick } from "../core";
import { isViewName, type Work } from "../playground/work";
import { encodeField } from "./address";
import { inflate } from "./inflate";

/** Why a link cannot be made or opened. The message is fit to show. */
export class LinkError extends Error {
  override readonly name = "LinkError";
}

/**
 * The fields of a URL's fragment. A `+` stays a plus, and an `&` that starts no field stays text,
 * since links are also made by hand.
 */
export function readFragment(hash: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const field of hash.replace(/^#/, "").split(/&(?=[a-z-]+(?:=|&|$))/)) {
    const [name = "", ...value] = field.split("=");
    try {
      fields.set(name, decodeURIComponent(value.join("=")));
    } catch {
      throw new LinkError("The link is cut off or damaged.");
    }
  }
  return fields;
}

/** The text behind the `z` of a link. */
export async function unpack(packed: string): Promise<string> {
  const text = await inflate(packed);
  if (text !== undefined) return text;
  const outcome = await quick("unpackLink", packed);
  if (!outcome.ok) throw new LinkError(outcome.diagnostics[0]?.message);
  return outcome.value;
}

/** The work that a fragment holds, if it holds any. Throws a `LinkError` or a `CoreError`. */
export async function parseHash(hash: string): Promise<Work | undefined> {
  const fields = readFragment(hash);
  const packed = fields.get("z");
  const text = packed === undefined ? fields.get("code") : await unpack(packed);
  if (text === undefined) return undefined;
  const view = fields.get("view");
  return { text, start: fields.get("start") ?? "", view: isViewName(view) ? view : "proof" };
}

/** The fragment for some work, with its `#`. The text comes last, so that a cut always shows. */
export async function shareHash({ text, start, view }: Work): Promise<string> {
  const packed = await quick("packLink", text);
  // A link that would not open is refused now, while its author can still save a file.
  await unpack(packed);
  const fields = [
    ...(view === "proof" ? [] : [`view=${view}`]),
    ...(start ? [`start=${encodeField(start)}`] : []),
    `z=${packed}`,
  ];
  return `#${fields.join("&")}`;
}
