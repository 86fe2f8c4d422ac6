import {
  button,
  example,
  expect,
  interceptCalls,
  open,
  panel,
  search,
  show,
  status,
  test,
  textOf,
  typeAtEnd,
} from "./support/playground";

/** Makes a search report its answer as progress only, so that it never seems to end. */
async function searchWithoutEnd(page) {
  await page.evaluate(() => {
    window.intercept.prove = (worker, send) => {
      const receive = worker.onmessage;
      worker.onmessage = (event) => event.data.kind === "progress" && receive(event);
      send();
    };
  });
  await button(page, "Search").click();
  await expect(page.locator(".progress")).toContainText("So far");
}

test("the trace reads like a worked example", async ({ page }) => {
  await open(page, example("doubling"));
  await show(page, "Solver");
  await search(page);
  expect(await textOf(page)).toContain("[dbl] x = <x + 1, 2*x>");
  for (const part of ["The shape", "What each rule asks", "linear program", "Its solution"]) {
    await expect(panel(page).getByRole("heading", { name: part }).first()).toBeVisible();
  }
});

test("says Θ where the bounds meet, but not by the paper's method alone", async ({ page }) => {
  await open(page, example("quotient"));
  await show(page, "Solver");
  await page.getByLabel("The paper's method only").check();
  await search(page);
  await expect(status(page)).toContainText("O(n²)");
  await panel(page).getByText("Settings").click();
  await page.getByLabel("The paper's method only").uncheck();
  await search(page);
  await button(page, "Replace them with those found").click();
  await expect(page.locator(".aside")).toContainText("Θ(n)");
});

test("within too low a degree it says MAYBE, and which rules resisted", async ({ page }) => {
  await open(page, example("multiplication"));
  await show(page, "Solver");
  await page.getByLabel("Strategy").selectOption("progressive");
  await page.getByLabel("Highest degree").fill("1");
  await search(page);
  await expect(status(page)).toContainText("MAYBE");
  await expect(panel(page)).toContainText(/No shape paid for these rules.*mult x \(s y\)/s);
});

test("it only adds to the text, after which terms run and rules can be added", async ({ page }) => {
  const rules = "len [] = 0\nlen (x : xs) = s (len xs)  -- one more\n";
  await open(page, rules);
  await search(page);
  await expect(page.locator(".aside")).toContainText("Θ(n)");
  const proved = await textOf(page);
  expect(proved.startsWith(rules)).toBe(true);
  expect(proved).toContain("[len] xs = <xs + 1,");
  expect(proved).not.toContain("lower");
  await page.locator("#start").fill("len [1, 2, 3]");
  await button(page, "Run").click();
  await expect(page.locator(".current")).toHaveText("len [1, 2, 3]");
  await expect(page.locator("tuplab-advice")).not.toContainText("No lower bound");
  await button(page, "Full form").click();
  await expect(page.locator(".current")).toContainText("len (s 0 : (s (s 0) : ");
  await button(page, "Add the lower bound to the text").click();
  await expect.poll(() => textOf(page)).toContain("\nlower ");
  await typeAtEnd(page, "twice x = s (s x)");
  await expect(status(page)).toContainText("twice");
  await expect(status(page)).not.toContainText("error");
});

test("tuples that a person wrote are replaced only on request", async ({ page }) => {
  const text = "f (s x) -> f x\n[s] x = <0, x + 1>\n[f] x = <1, 0>\n";
  await open(page, text);
  await search(page);
  await expect(page.locator(".aside")).toContainText("Your own tuples are unchanged");
  expect(await textOf(page)).toBe(text);
  await button(page, "Replace them with those found").click();
  await expect(status(page)).toContainText("Compatible");
});

test("holes that cannot be filled leave the text as it is", async ({ page }) => {
  const text = example("doubling")
    .replace("<?*x + ?, ", "<?, ")
    .replace("?*x + ?>", "x>")
    .replace("x + ?", "x + 1");
  await open(page, text);
  await search(page);
  await expect(status(page)).toContainText("MAYBE");
  expect(await textOf(page)).toBe(text);
});

test("where no polynomial bound exists, the witness can be played", async ({ page }) => {
  await open(page, example("endless"));
  await search(page);
  await button(page, "Add the lower bound to the text").click();
  await button(page, "Play the witness").click();
  await button(page, "To the end").click();
  await expect(page.locator(".step")).toContainText("for ever");
});

test("Stop ends a search and keeps the best bound so far", async ({ page }) => {
  await interceptCalls(page);
  await open(page, example("multiplication"));
  await expect(button(page, "Stop")).toBeDisabled();
  await searchWithoutEnd(page);
  await expect(page.locator(".progress")).toContainText("n²");
  await button(page, "Stop").click();
  await expect(button(page, "Stop")).toBeDisabled();
  await expect(status(page)).toContainText("O(n²)");
  expect(await textOf(page)).toContain("[mult]");
});

test("typing ends a search, whose answer is then dropped", async ({ page }) => {
  await interceptCalls(page);
  await open(page, example("multiplication"));
  await searchWithoutEnd(page);
  await typeAtEnd(page, "#");
  await expect(button(page, "Stop")).toBeDisabled();
  await expect(status(page)).toContainText("No interpretation yet");
  expect(await textOf(page)).toBe(`${example("multiplication")}#`);
});

test("an exponential bound goes into the text, and its lower bound stands beside it", async ({
  page,
}) => {
  for (const name of ["hanoi", "subsets", "growing-accumulators"]) {
    await page.goto("about:blank");
    await open(page, example(name));
    await search(page);
    await expect(page.locator(".aside"), name).toContainText("2^Θ(n)");
    expect(await textOf(page)).not.toContain("lower l");
  }
});
