import {
  button,
  choose,
  example,
  expect,
  interceptCalls,
  open,
  panel,
  paste,
  search,
  show,
  status,
  test,
  textOf,
  typeAtEnd,
} from "./support/playground";

test("names that look like markup stay text in every view", async ({ page }) => {
  const [image, script] = ["<img src=x>", "</script><b>"];
  await open(
    page,
    `# ${image}\nvars x\n|${image}| (|${script}| x) -> |${image}| x\n|${image}| z -> z\n`,
  );
  await search(page);
  await panel(page).locator("summary").first().click();
  for (const tab of ["Proof", "Derivation", "Growth", "Solver"]) {
    await show(page, tab);
    await expect(panel(page).getByText(image).filter({ visible: true }).first()).toBeVisible();
  }
  await expect(page.locator(".tree .label").first()).toHaveText(image);
  await typeAtEnd(page, `[|${script}x|] = <0, 0>`);
  await expect(status(page)).toContainText(script);
  await choose(page, "Drafts…");
  await expect(page.getByRole("dialog")).toContainText(image);
  await expect(page.locator("img[src], body script")).toHaveCount(0);
});

/** Makes the worker report an uncaught error, in place of its next answer to `name`. */
function breakOnce(page, name) {
  return page.evaluate((name) => {
    window.intercept[name] = (worker) => {
      delete window.intercept[name];
      worker.dispatchEvent(new ErrorEvent("error", { message: "unreachable" }));
    };
  }, name);
}

test("a worker that dies in a check is replaced, and the text is kept", async ({ page }) => {
  await interceptCalls(page);
  await open(page);
  await breakOnce(page, "check");
  await paste(page, example("addition"));
  await expect(status(page)).toContainText("crashed");
  await expect(page.locator(".mark")).toHaveCount(0);
  expect(await textOf(page)).toBe(example("addition"));
  await button(page, "Try again").click();
  await expect(status(page)).toContainText("O(n)");
});

test("a worker that dies in a search is replaced", async ({ page }) => {
  await interceptCalls(page);
  await open(page, example("doubling"));
  await breakOnce(page, "prove");
  await search(page);
  await expect(status(page)).toContainText("crashed");
  await search(page);
  await expect(status(page)).toContainText("O(n)");
});

test("a verdict on an older text is never shown as current", async ({ page }) => {
  await interceptCalls(page);
  await open(page);
  await page.evaluate(() => {
    window.held = [];
    window.intercept.check = (_, send) => window.held.push(send);
  });
  const held = () => page.evaluate(() => window.held.length);
  await paste(page, example("addition"));
  await expect.poll(held).toBe(1);
  await expect(status(page)).toBeEmpty();
  await paste(page, example("bug-in-sum"));
  await page.evaluate(() => window.held[0]());
  await expect.poll(held).toBe(2);
  await expect(status(page)).toBeEmpty();
  await page.evaluate(() => window.held[1]());
  await expect(status(page)).toContainText(/Incompatible/);
});

test("a system of thousands of rules is shown a page at a time", async ({ page }) => {
  const rules = Array.from({ length: 3000 }, (_, index) => `f c${index} -> c${index + 1}`);
  await open(page, example("addition"));
  await paste(page, `vars x\n${rules.join("\n")}\n`);
  await button(page, "Show more (2940 left)").click();
  await expect(panel(page).getByRole("listitem")).toHaveCount(180);
});
