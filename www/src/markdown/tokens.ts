/** Reads Markdown as GitHub does, with formulas between dollars. */

import { Marked, type MarkedToken, type TokenizerExtension } from "marked";

export type Token =
  | MarkedToken
  | { type: "formula"; raw: string; text: string }
  | { type: "formulas"; raw: string; lines: string[] };

/** No space stands just inside the dollars and no digit after them, so prices stay text. */
const formula: TokenizerExtension = {
  name: "formula",
  level: "inline",
  start: (source) => source.indexOf("$"),
  tokenizer(source) {
    const [raw, text] = /^\$(?!\s)([^$`]+)(?<!\s)\$(?!\d)/.exec(source) ?? [];
    return raw ? { type: "formula", raw, text } : undefined;
  },
};

/** Lines that each start with `$$`, or the lines between two that hold nothing else. */
const formulas: TokenizerExtension = {
  name: "formulas",
  level: "block",
  start: (source) => /\n\$\$/.exec(source)?.index,
  tokenizer(source) {
    const [raw] = /^(?:\$\$ *\n[^$]*\$\$ *(?:\n|$)|(?:\$\$.*(?:\n|$))+)/.exec(source) ?? [];
    if (!raw) return undefined;
    const lines = raw.split("\n").map((line) => line.replaceAll("$$", "").trim());
    return { type: "formulas", raw, lines: lines.filter(Boolean) };
  },
};

const reader = new Marked({ extensions: [formula, formulas] });

export function tokensOf(source: string): Token[] {
  return reader.lexer(source) as Token[];
}
