/**
 * Names in right-to-left scripts. Left alone, a browser takes two of them and what stands between
 * for one phrase, and draws a rule from its right side to its left. So each is isolated.
 */

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** A name, or what reads as one phrase: a name in bars, a title in quotes, a comment's words. */
const PIECE =
  /\|[^|\n]*\||“[^”\n]*”|(?=\S)(?<=(?:^|\s)#[ \t]*).+|(?:[\p{L}\p{M}\p{N}_']|\u200c|\u200d)+/gmu;

/** The start and end of each piece of `text` that needs isolating. */
export function rightToLeftPieces(text: string): [from: number, to: number][] {
  if (!RIGHT_TO_LEFT.test(text)) return [];
  return [...text.matchAll(PIECE)]
    .filter(([piece]) => RIGHT_TO_LEFT.test(piece))
    .map(({ index, 0: piece }) => [index, index + piece.length]);
}

function split<Piece>(text: string, isolate: (piece: string) => Piece): (Piece | string)[] {
  const parts: (Piece | string)[] = [];
  let end = 0;
  for (const [from, to] of rightToLeftPieces(text)) {
    parts.push(text.slice(end, from), isolate(text.slice(from, to)));
    end = to;
  }
  return [...parts, text.slice(end)];
}

/** Text that may hold names, as nodes. Copying them gives the text as it was. */
export function isolated(text: string): (Node | string)[] {
  return split(text, (piece) =>
    Object.assign(document.createElement("bdi"), { textContent: piece }),
  );
}

/** The same by control characters, for where no HTML element can stand. */
export function isolatedText(text: string): string {
  return split(text, (piece) => `\u2068${piece}\u2069`).join("");
}
