/** Turns the examples in a page of the manual into demos. The core says which blocks are any. */

import { quick } from "../core";

const BLOCK = /^```(\w*)\n([\s\S]*?)^```$/gm;

/** With errors, or in another language, a block stays as it is. */
export async function withDemos(source: string): Promise<string> {
  const demos = new Map<number, string>();
  let rules = "";
  for (const { 1: language, 2: block = "", index } of source.matchAll(BLOCK)) {
    if (language && language !== "tup") continue;
    // A block with no rule of its own may be the proof for the rules before it.
    const text = block.includes("->") ? block : `${rules}\n${block}`;
    const outcome = await quick("check", text);
    if (!outcome.ok) continue;
    if (text === block) rules = outcome.value.blank ? block : "";
    demos.set(index, `\`\`\`demo\n${text}\`\`\``);
  }
  return source.replace(BLOCK, (block, _language, _text, index) => demos.get(index) ?? block);
}
