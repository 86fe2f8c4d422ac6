import { readdirSync } from "node:fs";
import {
  button,
  example,
  expect,
  open,
  openExample,
  panel,
  search,
  status,
  test,
  textOf,
} from "./support/playground";

const FAILS = /Incompatible/;
const bound = (degree: string) => new RegExp(`[OΘ]\\(${degree}\\)`);

/** The verdict on each example as it opens. */
const CHECKED = {
  "first-steps": bound("n"),
  "numbers-and-lists": bound("n²"),
  addition: bound("n"),
  toyama: bound("1"),
  "wasteful-sizes": /exponential/,
  map: bound("n²"),
  fold: bound("n²"),
  "bug-in-map": FAILS,
  "bug-in-sum": FAILS,
  "bug-in-append": FAILS,
  "bug-in-sizes": FAILS,
  "stuck-call": FAILS,
  "not-monotone": FAILS,
  "fails-late": FAILS,
  halving: bound("n"),
  comparison: bound("n"),
  "partial-application": bound("n"),
  "weak-rules": bound("n"),
  unmeasured: bound("n"),
  "exponential-cost": /exponential/,
};

/** The verdict after a search. */
const SEARCHED = {
  doubling: bound("n"),
  "sort-by-fold": bound("n²"),
  "difference-lists": bound("n"),
  multiplication: bound("n²"),
  cube: bound("n³"),
  reverse: bound("n²"),
  "reverse-accumulator": bound("n"),
  flatten: bound("n²"),
  "insertion-sort": bound("n²"),
  quicksort: bound("n²"),
  logarithm: bound("n"),
  countdown: bound("n"),
  range: bound("n²"),
  quotient: bound("n"),
  queue: bound("n"),
  fibonacci: /exponential|No polynomial bounds/,
  endless: /No polynomial bounds/,
  "merge-sort": bound("n log n"),
  "merge-sort-pairs": bound("n log n"),
  "merge-sort-free": bound("n log n"),
  "balanced-tree": bound("n log n"),
  "two-halves": bound("n log n"),
  "two-filters": bound("n²"),
  "selection-sort": bound("n²"),
  "tree-sort": bound("n²"),
  "radix-sort": bound("n²"),
  substring: bound("n²"),
  "binary-product": bound("n²"),
  "stack-machine": bound("n²"),
  gcd: bound("n"),
  "breadth-first": bound("n"),
  hanoi: /2\^O\(n\)/,
  subsets: /2\^O\(n\)/,
  "growing-accumulators": /2\^O\(n\)/,
  power: /[Nn]o polynomial/,
  ackermann: /[Nn]o polynomial/,
};

test("the gallery and these tests hold every example", async ({ page }) => {
  const files = readdirSync(new URL("../examples", import.meta.url));
  const names = Object.keys({ ...CHECKED, ...SEARCHED });
  expect(names.map((name) => `${name}.tup`).sort()).toEqual(files.sort());
  await open(page);
  await button(page, "Examples").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(files.length);
});

for (const [group, verdicts] of Object.entries({ checked: CHECKED, searched: SEARCHED })) {
  test(`each example that is ${group} gets its verdict, and its start term runs`, async ({
    page,
  }) => {
    test.slow();
    await open(page);
    for (const [name, verdict] of Object.entries(verdicts)) {
      await test.step(name, async () => {
        await openExample(page, example(name).split("\n")[0].slice(2));
        expect(await textOf(page)).toBe(example(name));
        if (verdicts === SEARCHED) await search(page);
        await expect(status(page)).toContainText(verdict);
        await expect(page.locator(".cm-lintRange")).toHaveCount(0);
        await button(page, "Run").click();
        await expect(panel(page).locator("[aria-busy=true]")).toHaveCount(0);
        await expect(panel(page)).toContainText(/step 0 of [1-9]/);
      });
    }
  });
}
