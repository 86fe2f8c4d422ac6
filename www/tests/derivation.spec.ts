import { button, example, expect, open, panel, paste, run, show, test } from "./support/playground";

const current = (page) => page.locator(".current");
const redex = (page, name) => button(page, `Rewrite ${name}`);

test("steps forward and back, jumps, and plays, while the cost falls", async ({ page }) => {
  await open(page, example("addition"));
  await run(page, "add 1 2");
  const tuple = page.locator(".term .tuple");
  await expect(current(page)).toHaveText("add 1 2");
  await expect(tuple).toHaveText("⟨3, 3⟩");
  await expect(page.locator(".tree .pair")).toHaveCount(6);
  await expect(page.locator(".step")).toContainText(/at the root, with x = 1, y = 1/);
  await button(page, "Step forward").click();
  await expect(current(page)).toHaveText("s (add 1 1)");
  await expect(tuple).toHaveText("⟨2, 3⟩");
  await button(page, "To the end").click();
  await expect(current(page)).toHaveText("3");
  await button(page, "Step back").click();
  await expect(tuple).toHaveText("⟨1, 3⟩");
  await button(page, "To the start").click();
  await button(page, "Play").click();
  await expect(panel(page)).toContainText("This is a normal form.");
  await expect(button(page, "Play")).toBeVisible();
  await expect(page.locator("tuplab-plot .plot .exact circle")).toHaveCount(4);
});

test("a redex is chosen by mouse or keyboard, but only an innermost one", async ({ page }) => {
  await open(page, example("addition"));
  await run(page, "add (add 0 0) (add 1 0)");
  await redex(page, "add at 2").click();
  await expect(current(page)).toHaveText("add (add 0 0) 1");
  await expect(redex(page, "add at the root")).toHaveCount(0);
  await redex(page, "add at 1").press("Enter");
  await expect(current(page)).toHaveText("add 0 1");
});

test("Toyama's system ends innermost, and loops when any redex is allowed", async ({ page }) => {
  await open(page, example("toyama"));
  await run(page, "f 0 1 (g 0 1)");
  await expect(panel(page)).toContainText("step 0 of 2");
  await page.getByLabel("Allow any redex").check();
  await redex(page, "f at the root").click();
  await expect(current(page)).toHaveText("f (g 0 1) (g 0 1) (g 0 1)");
  await redex(page, "g at 1").click();
  await button(page, "g x y → x").click();
  await expect(current(page)).toHaveText("f 0 (g 0 1) (g 0 1)");
  await redex(page, "g at 2").click();
  await button(page, "g x y → y").click();
  await expect(current(page)).toHaveText("f 0 1 (g 0 1)");
  await expect(panel(page)).toContainText("for ever");
});

test("takes the longest way where rules overlap", async ({ page }) => {
  await open(page, "vars x\nf x -> x\nf (s x) -> f x\n");
  await run(page, "f (s (s (s x)))");
  await expect(panel(page)).toContainText("step 0 of 4");
});

test("suggests start terms, and follows the text", async ({ page }) => {
  await open(page, example("addition"));
  await show(page, "Derivation");
  await expect(current(page)).toContainText("add");
  await paste(page, example("halving"));
  await expect(current(page)).toContainText("half");
  await page.locator(".suggestions button").last().click();
  await expect(page.getByRole("textbox", { name: "Start term" })).toHaveValue(/half/);
});

test("says what is wrong with a start term", async ({ page }) => {
  await open(page, example("addition"));
  await run(page, "add 1 2 3");
  await expect(panel(page).getByRole("alert")).toContainText("add");
});

test("reaches the end of a derivation 100,000 deep", async ({ page }) => {
  await open(page, example("addition"));
  await run(page, "add 0 99990");
  await button(page, "To the end").click();
  await expect(page.locator(".term .tuple")).toHaveText("⟨0, 99990⟩");
});

test("growth shows the bound, labels its samples, and leads to the worst term", async ({
  page,
}) => {
  await open(page, example("numbers-and-lists"));
  await show(page, "Growth");
  await expect(page.locator(".legend")).toHaveText(/proved bound.*all terms.*a sample/s);
  await page.getByLabel("Calls of").selectOption("add");
  await expect(page.locator(".worst")).toContainText("28 steps");
  await panel(page).getByRole("img", { name: "Steps against" }).click();
  await expect(current(page)).toContainText(/add 0 \d/);
});

test("growth needs no proof, and has its numbers in a table", async ({ page }) => {
  await open(page, example("fibonacci"));
  await show(page, "Growth");
  await panel(page).getByText("The worst term of each size").click();
  await expect(page.locator(".legend")).not.toContainText("proved bound");
  await page
    .locator("tuplab-growth tr")
    .filter({ hasText: /^\s*6\s/ })
    .getByRole("button")
    .click();
  await expect(current(page)).toHaveText("fib 4");
});

test("a start term that no longer fits the rules gives way to a suggested one", async ({
  page,
}) => {
  await open(page, example("addition"));
  await run(page, "add 1 2");
  await paste(page, example("doubling"));
  await expect(panel(page).getByRole("alert")).toContainText("add");
  await panel(page).getByRole("button", { name: /^dbl/ }).click();
  await expect(current(page)).toContainText("dbl");
});
