import {
  button,
  example,
  expect,
  open,
  panel,
  paste,
  search,
  status,
  test,
} from "./support/playground";

test("a rule unfolds into both sides and their comparison", async ({ page }) => {
  await open(page, example("addition"));
  await panel(page).locator("summary", { hasText: "s (add x y)" }).click();
  const rule = page.locator("tuplab-rule");
  await expect(rule).toContainText("= ⟨y + 2, x + y + 1⟩");
  await expect(rule).toContainText("⟦add x y⟧ = ⟨y + 1, x + y⟩");
  await expect(rule).toContainText(/cost\s+y\s\+\s2\s≥\s1\s\+/);
});

test("a mark in the editor leads to its rule", async ({ page }) => {
  await open(page, example("addition"));
  await page.locator(".mark").last().click();
  await expect(panel(page).locator("details[open] > summary")).toContainText("s (add x y)");
});

test("a counterexample has values that can be changed, and a term to run", async ({ page }) => {
  await open(page, example("bug-in-append"));
  await expect(page.locator(".mark.fails")).not.toHaveCount(0);
  const values = page.getByRole("group", { name: "Counterexample" });
  const failing = values.getByRole("img", { name: "fails" });
  const largest = values.getByRole("textbox", { name: "l.m" });
  await expect(failing).toHaveCount(1);
  await largest.fill("0");
  await expect(failing).toHaveCount(0);
  await largest.fill("many");
  await expect(values.getByRole("alert")).toContainText("l.m must be");
  await values.getByRole("textbox", { name: "l.l" }).fill("1");
  await largest.fill("3");
  await expect(values).toContainText("0 ≱ 3");
  await button(values, "See its derivation").click();
  await expect(page.locator(".current")).toHaveText("append [] [3]");
});

test("mending a misprint turns the verdict", async ({ page }) => {
  await open(page, example("bug-in-sum"));
  await expect(panel(page).locator("details[open] > summary")).toHaveText("sum nil → 0 (3)");
  await expect(status(page)).not.toContainText("O(");
  await paste(page, example("bug-in-sum").replace("q.l*q.m,", "q.l*q.m + 1,"));
  await expect(status(page)).toContainText("O(n²)");
  await expect(page.locator(".mark.fails")).toHaveCount(0);
});

test("copies the proof as LaTeX", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, example("addition"));
  await button(page, "Copy as LaTeX").click();
  await expect(panel(page)).toContainText("Copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\begin{document}");
});

test("shows the proof to select where copying is forbidden", async ({ page }) => {
  await open(page, example("addition"));
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await button(page, "Copy as text").click();
  await expect(page.getByRole("textbox", { name: "The proof" })).toHaveValue(/add x 0/);
});

test("explains a technique with the rules before and after", async ({ page }) => {
  await open(page, `${example("countdown")}\nby split x in rule 5`);
  const change = panel(page).locator(".change").first();
  await expect(change.locator("dd")).toContainText([
    "loop x → step (zero x) x",
    "loop 0",
    "loop (s",
  ]);
});

test("shows facts and costs for a loop with a test", async ({ page }) => {
  await open(page, example("range"));
  await search(page);
  await expect(panel(page).getByRole("heading", { name: "Outcomes" })).toBeVisible();
  await panel(page).locator("summary", { hasText: "range" }).first().click();
  await expect(panel(page).locator("details[open]")).toContainText("more (above y x) x y");
});
