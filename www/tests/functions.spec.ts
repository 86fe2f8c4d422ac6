import {
  example,
  expect,
  open,
  panel,
  run,
  search,
  status,
  test,
  textOf,
} from "./support/playground";

test("a counterexample names a function", async ({ page }) => {
  await open(page, example("bug-in-map"));
  await expect(status(page)).toContainText("if F costs nothing and returns its argument");
});

test("a lambda is a value in a derivation, and has formulas in the tree", async ({ page }) => {
  await open(page, example("map"));
  await run(page, "map (\\x. dbl x) [1, 2]");
  await expect(page.locator(".current")).toHaveText("map (λx. dbl x) [1, 2]");
  await expect(page.locator(".tree")).toContainText("x + 2, 2x");
  await expect(panel(page)).toContainText("step 0 of 10");
});

test("map in Haskell's style gets its general tuple, in its own names and signs", async ({
  page,
}) => {
  await open(page, "map f [] = []\nmap f (x:xs) = f x : map f xs\n");
  await search(page);
  await expect(status(page)).toContainText("map f xs takes at most");
  expect(await textOf(page)).toContain("\n[:] x xs = ");
  await run(page, "map (\\x. x) [[]]");
  await page.getByRole("button", { name: "Step forward" }).click();
  await expect(page.locator(".current")).toHaveText("(λx. x) [] : map (λx. x) []");
});
