/** Every kind of statement, for Help and for the editor's tooltips. */

export interface StatementKind {
  /** As the core names it: the keyword, or else `declaration`, `rule` or `tuple`. */
  kind: string;
  examples: string[];
  meaning: string;
  /** The page of the manual that describes it. */
  page: string;
}

export const STATEMENTS: StatementKind[] = [
  {
    kind: "vars",
    examples: ["vars x y"],
    meaning: "Names the variables. Every other name in a rule is a symbol.",
    page: "language",
  },
  {
    kind: "declaration",
    examples: ["s : nat -> nat"],
    meaning: "Gives a symbol a type: the sorts of its arguments, and last that of its result.",
    page: "language",
  },
  {
    kind: "rule",
    examples: ["add x (s y) -> s (add x y)"],
    meaning: "A rule. `add(x, s(y))` reads the same, and `->=` makes its steps free.",
    page: "language",
  },
  {
    kind: "tuple",
    examples: ["[add] x y = <y + 1, x + y>", "[dbl] x = 3*x + 1", "[a] x = [[1, 1], [0, 1]]*x"],
    meaning:
      "Interprets a symbol. A tuple has the cost first, and then the size. A polynomial or a " +
      "matrix serves every strategy.",
    page: "language",
  },
  {
    kind: "size",
    examples: ["size list = (l, m)", "size o = set"],
    meaning:
      "Says what the sizes of a sort are: several numbers, read as `q.l` and `q.m`, or sets of " +
      "constants. The constructors’ tuples give them their meaning.",
    page: "language",
  },
  {
    kind: "sorts",
    examples: ["sorts inferred"],
    meaning: "Gives the symbols the most general sorts that the rules allow, for the proof to use.",
    page: "language",
  },
  {
    kind: "refund",
    examples: ["refund [minus] r = r"],
    meaning: "Amortisation: a call hands back this much of its cost, by the size of its result.",
    page: "techniques",
  },
  {
    kind: "by",
    examples: [
      "by split x in rule 3",
      "by unfold rule 2",
      "by drop rule 4",
      "by skip rule 3 at 2",
      "by specialise",
    ],
    meaning:
      "Changes the rules before they are judged: splits one by the forms of a variable, evaluates " +
      "its calls, drops one that never fires, or skips such a call. It counts the rules that the " +
      "steps before it left. Specialising gives each function that is passed on rules of its own.",
    page: "techniques",
  },
  {
    kind: "outcome",
    examples: ["outcome gt x y = true with x >= y + 1"],
    meaning:
      "One way in which a call can end. The outcomes of a symbol are alternatives: each call that " +
      "returns fits this one or another.",
    page: "guards",
  },
  {
    kind: "cost",
    examples: ["cost up x y = y - x + 1 if y >= x"],
    meaning:
      "Bounds the steps of the calls that fit it. A call is charged the first cost that is known " +
      "to fit.",
    page: "guards",
  },
  {
    kind: "share",
    examples: ["share q between low x q, high x q"],
    meaning: "The results of these calls are together no larger than the input that they share.",
    page: "shares",
  },
  {
    kind: "lower",
    examples: ["lower loop dbl (s x); steps 2; layer x = s x", "lower lemma …"],
    meaning:
      "A witness of a lower bound. `steps 5, 2 at 1` uses rule 5 on the whole term, and then " +
      "rule 2 on its first argument. A `layer` is what each round may use up.",
    page: "lower-bounds",
  },
  {
    kind: "rewriting",
    examples: ["rewriting full"],
    meaning:
      "Asks about steps at any redex, and not only innermost ones. A tuple then has to add its " +
      "arguments’ costs, as `x.c`.",
    page: "full-rewriting",
  },
  {
    kind: "start",
    examples: ["start all"],
    meaning: "Asks about derivations from all terms, and not only from basic ones.",
    page: "full-rewriting",
  },
  {
    kind: "values",
    examples: ["values >= 2"],
    meaning: "Raises the least value of a polynomial interpretation from 0.",
    page: "full-rewriting",
  },
  {
    kind: "innermost",
    examples: ["by innermost"],
    meaning:
      "Offers an innermost proof for full rewriting. That holds if no rule copies a call, or " +
      "matches a pattern against one.",
    page: "full-rewriting",
  },
];
