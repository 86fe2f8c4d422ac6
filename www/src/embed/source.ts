/** The problem that an element holds, as its author meant it. */

import { EmbedError } from "./settings";

/** Tags that course editors and site generators put around text. */
const BLOCKS = ["p", "div", "pre"];
const WRAPPERS = [...BLOCKS, "span", "code", "br"];

function swallowed(start: string): EmbedError {
  return new EmbedError(
    `The browser took "<${start}" in this problem for HTML. Write "&lt;" for "<", or put the ` +
      'problem inside <script type="text/plain">.',
  );
}

/** Refuses markup that the parser made out of a tuple, since part of the problem is then lost. */
function textOf(node: Node): string {
  if (node instanceof Comment) {
    if (node.data.startsWith("?")) throw swallowed(node.data);
    return "";
  }
  if (!(node instanceof Element)) return node.textContent ?? "";
  const isPlain = node.getAttributeNames().every((name) => /^[a-z][\w:-]*$/.test(name));
  if (!WRAPPERS.includes(node.localName) || !isPlain) throw swallowed(node.localName);
  if (node.localName === "br") {
    // Editors write a line break in the source after the tag too.
    return node.nextSibling?.nodeValue?.startsWith("\n") ? "" : "\n";
  }
  const text = [...node.childNodes].map(textOf).join("");
  return BLOCKS.includes(node.localName) ? `${text}\n` : text;
}

/** Drops the blank lines around a text and the indentation that all its lines share. */
function dedent(text: string): string {
  const lines = text.trimEnd().split("\n");
  const indents = lines.map((line) => line.search(/\S/));
  const shared = indents.reduce((least, n) => (n < 0 ? least : Math.min(least, n)), Infinity);
  const first = indents.findIndex((indent) => indent >= 0);
  return lines
    .slice(first)
    .map((line) => line.slice(shared))
    .join("\n");
}

/** The text of the element's plain-text script, or else its own. Throws `EmbedError`. */
export function problemIn(element: Element): string {
  const script = element.querySelector('script[type="text/plain" i]');
  return dedent(script?.textContent ?? [...element.childNodes].map(textOf).join(""));
}
