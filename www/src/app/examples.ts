/** The gallery. Each file in www/examples/ opens with its title and what it shows, as comments. */

import type { Work } from "../playground/work";

export interface Example extends Work {
  title: string;
  shows: string;
}

const FILES = import.meta.glob<string>("../../examples/*.tup", {
  query: "?raw",
  import: "default",
  eager: true,
});

function example([name, start]: [string, string]): Example {
  const text = FILES[`../../examples/${name}.tup`] ?? "";
  const [title = "", ...shows] = text
    .split(/\r?\n\r?\n/, 1)
    .flatMap((head) => head.split(/\s*^# /m).slice(1));
  return { text, start, view: "proof", title, shows: shows.join(" ") };
}

/** By heading: the name of each file, with a start term worth running. */
const GROUPS: Record<string, Record<string, string>> = {
  "To begin": { "first-steps": "add 1 2" },
  "From the paper": {
    "numbers-and-lists": "sum (rev [1, 2])",
    addition: "add 2 3",
    doubling: "dbl 3",
    toyama: "f 0 1 (g 0 1)",
    "wasteful-sizes": "add 2 3",
  },
  "What is wrong here?": {
    "bug-in-sum": "sum nil",
    "bug-in-append": "append [] [2]",
    "bug-in-sizes": "add 1 1",
    "stuck-call": "start",
    "not-monotone": "f a",
    "fails-late": "f 2",
  },
  "What tuples can say": {
    halving: "half 7",
    comparison: "le 2 5",
    "partial-application": "succ 2",
    "weak-rules": "mult 2 2",
    unmeasured: "full 3",
    "exponential-cost": "f 3",
  },
  "Programs for the search": {
    multiplication: "mult 2 3",
    cube: "cube 2",
    reverse: "rev [0, 1, 2]",
    "reverse-accumulator": "rev [0, 1, 2]",
    flatten: "",
    "insertion-sort": "sort [2, 1, 0]",
    quicksort: "qsort [2, 1, 0]",
    logarithm: "log 8",
  },
  "Functions as arguments": {
    map: "main [1, 2]",
    "bug-in-map": "main [0]",
    fold: "sum [2, 1]",
    "sort-by-fold": "sort [2, 1, 0]",
    "difference-lists": "",
  },
  "Past the paper": {
    countdown: "loop 3",
    range: "range 1 3",
    quotient: "quot 6 2",
    queue: "",
    fibonacci: "fib 4",
    endless: "start",
  },
  "An algorithms course": {
    "merge-sort": "msort [2, 0, 3, 1]",
    "merge-sort-pairs": "msort [2, 0, 3, 1]",
    "merge-sort-free": "msort [2, 0, 3, 1]",
    "balanced-tree": "",
    "two-halves": "work 4",
    "two-filters": "qs [2, 1, 0]",
    "selection-sort": "sel [2, 1, 0]",
    "tree-sort": "tsort [2, 1, 0]",
    "radix-sort": "radix 2 [i (o e), o (i e)]",
    substring: "find [0, 1] [0, 0, 1]",
    "binary-product": "times (i (i e)) (o (i e))",
    "stack-machine": "eval (pl (num 1) (num 2))",
    gcd: "gcd 4 6",
    "breadth-first": "",
    hanoi: "",
    subsets: "",
    "growing-accumulators": "fib 4",
    power: "pow 2 3",
    ackermann: "ack 2 1",
  },
};

export const GALLERY: [heading: string, examples: Example[]][] = Object.entries(GROUPS).map(
  ([heading, starts]) => [heading, Object.entries(starts).map(example)],
);

export const FIRST_EXAMPLE: Example = { ...(GALLERY[0]?.[1][0] as Example), view: "derivation" };
export const PAPER_EXAMPLE = GALLERY[1]?.[1][0] as Example;
