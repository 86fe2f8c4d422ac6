/** Typesets the prose of lessons. In a formula, `⟨cost | size⟩` is a tuple, and `q.l` a component. */

import { html } from "lit";
import type { Math as Formula } from "../core";
import { math, prose } from "../math/render";

const CONSTRUCTORS = new Set(["s", "nil", "cons"]);
const WORDS = new Set(["max", "irc"]);
const PRODUCTS = new Set(["xy"]);
const TOKEN = /⟨[^⟩]*⟩|\s*[+=→≥≻,]\s*|[a-z]\.[a-z]|\w\^\w|[a-zA-Z]+|./gu;

function name(text: string): Formula {
  if (WORDS.has(text)) return { kind: "word", text };
  if (CONSTRUCTORS.has(text)) return { kind: "symbol", name: text, defined: false };
  const isVariable = PRODUCTS.has(text) || /^[^fg]$/.test(text);
  return isVariable
    ? { kind: "variable", name: text }
    : { kind: "symbol", name: text, defined: true };
}

/** In a term, a digit is a constructor. */
function token(text: string, isTerm = false): Formula {
  if (isTerm && /^\d$/.test(text)) return { kind: "symbol", name: text, defined: false };
  if (text.startsWith("⟨")) {
    const [cost = "", size = ""] = text.slice(1, -1).split(" | ");
    const items: Formula[] = [
      { kind: "cost", body: row(cost, false) },
      { kind: "operator", text: "," },
      { kind: "size", body: row(size, false) },
    ];
    return { kind: "fenced", open: "⟨", body: { kind: "row", items }, close: "⟩" };
  }
  const [, base, mark, script] = /^(\w)([.^])(\w)$/.exec(text) ?? [];
  if (base && script) {
    const kind = mark === "." ? "subscript" : "superscript";
    return { kind, base: token(base), script: token(script) };
  }
  if (/[+=→≥≻,]/.test(text)) return { kind: "operator", text: text.trim() };
  return /^[a-z]/i.test(text) ? name(text) : { kind: "word", text };
}

function row(source: string, isTerm: boolean): Formula {
  return { kind: "row", items: (source.match(TOKEN) ?? []).map((text) => token(text, isTerm)) };
}

export function notation(source: string): Formula {
  return row(source, !/[+≥^]|\d[a-z]/.test(source));
}

/** A paragraph's text, with its formulas, emphasis and code. */
export function inline(source: string): unknown[] {
  return source.split(/(`[^`]*`|\$[^$]*\$|\*[^*]*\*)/).map((piece) => {
    if (piece.startsWith("$")) return math(notation(piece.slice(1, -1)));
    return piece.startsWith("*") ? html`<em>${piece.slice(1, -1)}</em>` : prose(piece);
  });
}
