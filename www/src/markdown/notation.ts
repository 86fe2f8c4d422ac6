/** Reads the formulas of lessons and sheets. `⟨cost | size⟩` is a tuple, and `q.l` a component. */

import type { Math as Formula } from "../core";

const CONSTRUCTORS = new Set(["s", "nil", "cons", "true", "false"]);
const WORDS = new Set(["max", "min", "log", "irc"]);
const PRODUCTS = new Set(["xy"]);
const TOKEN =
  /⟨[^⟩|]*\|[^⟩]*⟩|\s*[+−=→≥≤<>≻·,]\s*|[a-z]\.[a-z]|[\w)][_^](?:\{[^{}]*\}|\d+|\w)|[a-zA-Z]+|./gu;

/** The signs that may be typed in ASCII, or by their names in TeX. */
const SIGNS = new Map(
  Object.entries({
    "->": "→",
    ">=": "≥",
    "<=": "≤",
    "-": "−",
    "*": "·",
    "\\to": "→",
    "\\rightarrow": "→",
    "\\ge": "≥",
    "\\geq": "≥",
    "\\le": "≤",
    "\\leq": "≤",
    "\\succ": "≻",
    "\\cdot": "·",
    "\\langle": "⟨",
    "\\rangle": "⟩",
    "\\llbracket": "⟦",
    "\\rrbracket": "⟧",
    "\\Theta": "Θ",
    "\\Omega": "Ω",
    "\\infty": "∞",
    "\\log": "log",
    "\\max": "max",
    "\\min": "min",
    "\\,": " ",
  }),
);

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
  if (/^⟨./.test(text)) {
    const [cost = "", size = ""] = text
      .slice(1, -1)
      .split("|")
      .map((half) => half.trim());
    const items: Formula[] = [
      { kind: "cost", body: row(cost, false) },
      { kind: "operator", text: "," },
      { kind: "size", body: row(size, false) },
    ];
    return { kind: "fenced", open: "⟨", body: { kind: "row", items }, close: "⟩" };
  }
  const [, base, mark, script] = /^(.)([._^])\{?(.+?)\}?$/.exec(text) ?? [];
  if (base && script) {
    const kind = mark === "^" ? "superscript" : "subscript";
    return { kind, base: token(base), script: row(script, false) };
  }
  if (/[+−=→≥≤<>≻·,]/.test(text)) return { kind: "operator", text: text.trim() };
  return /^[a-z]/i.test(text) ? name(text) : { kind: "word", text };
}

function row(source: string, isTerm: boolean): Formula {
  return { kind: "row", items: (source.match(TOKEN) ?? []).map((text) => token(text, isTerm)) };
}

export function notation(written: string): Formula {
  const source = written.replace(/->|[<>]=|[-*]|\\(?:[a-z]+|,)/gi, (it) => SIGNS.get(it) ?? it);
  return row(source, !/[+−≥≤<>·^]|\d[a-z]|[OΘΩ]\(/.test(source));
}
