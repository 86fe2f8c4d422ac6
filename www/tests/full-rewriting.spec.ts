import { button, expect, open, status, test, textOf } from "./support/playground";

const SWAP = "vars x\na (b x) -> b (a x)\n";

test("the menu puts the question, and the verdict and the plot follow it", async ({ page }) => {
  await open(page, `${SWAP}[a] x = [[1, 1], [0, 1]]*x\n[b] x = x + [0, 1]`);
  await expect(status(page)).toContainText("the innermost runtime is at most linear");
  await page.getByLabel("Question").selectOption("Full rewriting, all terms");
  await expect(status(page)).toContainText("under full rewriting is at most quadratic");
  expect(await textOf(page)).toContain("rewriting full\nstart all\nvars x");
  await expect(page.locator("tuplab-proof .matrix").first()).toBeVisible();
  await page.getByRole("tab", { name: "Growth" }).click();
  await expect(page.locator("tuplab-growth")).toContainText("Any redex may be rewritten");
});

test("a file offers its own question, and the search keeps to one kind", async ({ page }) => {
  await open(page, "(VAR x)\n(RULES f(f(x)) -> f(g(f(x))))");
  await page.getByRole("button", { name: "Ask that" }).click();
  await expect(status(page)).toContainText("derivational complexity under full rewriting");
  await page.getByRole("tab", { name: "Solver" }).click();
  await page.getByLabel("Kind").selectOption("polynomials");
  await button(page, "Search").click();
  await expect(status(page)).toContainText("MAYBE");
  await page.getByText("Settings", { exact: true }).click();
  await page.getByLabel("Kind").selectOption("matrices");
  await button(page, "Search").click();
  await expect(status(page)).toContainText("terminates under every strategy");
});
