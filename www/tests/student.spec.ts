import {
  button,
  choose,
  editor,
  example,
  expect,
  open,
  openExample,
  panel,
  paste,
  search,
  show,
  status,
  test,
  textOf,
} from "./support/playground";

const triangle = (cost: string) => `${example("first-steps")}
tri 0 -> 0
tri (s x) -> add (tri x) (s x)
[tri] x = <${cost}, x^2>
`;

const advice = (scope) => scope.locator("tuplab-advice");
const line = (page, text: string) => page.locator(".cm-line").filter({ hasText: text }).first();

test("a first visit shows a derivation, and leads on to lesson 1 and the paper", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page);
  await expect(page.locator(".tree")).toBeInViewport({ ratio: 0.9 });
  await expect(button(page, "Search")).not.toHaveClass(/primary/);
  await page.getByRole("link", { name: "Start lesson 1" }).click();
  await expect(page.getByRole("heading", { name: "Counting steps" })).toBeVisible();
  await page.goBack();
  await button(page, "Open the paper’s example").click();
  expect(await textOf(page)).toBe(example("numbers-and-lists"));
  await expect(page.getByRole("region", { name: "Welcome" })).toHaveCount(0);
});

test("a wrong cost gets a run to play, its degree, and hints one by one", async ({ page }) => {
  await open(page, triangle("x + 10"));
  await expect(advice(page)).toContainText(/takes 19 steps; you promised 14.*Ω\(n²\)/s);
  await expect(advice(page).getByRole("listitem")).toHaveCount(0);
  await button(page, "What should I change?").click();
  await button(page, "Tell me more").click();
  await button(page, "Tell me more").click();
  await expect(advice(page).getByRole("listitem")).toHaveText([/pattern/, /short by/, /\?\*x\^2/]);
  await button(page, "Play it.").click();
  await expect(panel(page)).toContainText("step 0 of 19");

  await paste(page, triangle("max(50, x^2 + 2*x + 1)"));
  await expect(advice(page)).toContainText("does not carry the induction");
  await paste(page, triangle("x^2 + 2*x + 100"));
  await expect(advice(page)).toContainText(/room to spare.*takes 53 steps; the cost allows 180/s);
});

test("rules have their numbers, and one that a step replaced has a mark", async ({ page }) => {
  await open(page, example("countdown"));
  await expect(line(page, "step false")).toHaveAttribute("data-rule", "7");
  await search(page);
  await editor(page).press("ControlOrMeta+Home");
  expect(await textOf(page)).toContain("by split");
  await expect(page.locator(".mark.holds")).toHaveCount(7);
  await expect(page.getByTitle(/replace it by rules/)).toHaveCount(1);
});

test("the first lessons leave the counting to the student, in words that they teach", async ({
  page,
}) => {
  for (const id of ["counting-steps", "why-sizes", "tuple-of-a-term"]) {
    await page.goto(`./#lesson=${id}`);
    await expect(page.locator(".tree")).toHaveCount(2);
    await expect(status(page)).toContainText("Not yet");
    const untaught = /compatible|innermost|O\(|search|after \d+ steps|step \d+ of|: nat/i;
    await expect(page.getByText(untaught).filter({ visible: true })).toHaveCount(0);
  }
});

test("MAYBE names the function that resisted, its growth, and what to try", async ({ page }) => {
  await open(page, triangle("x + ?"));
  await search(page);
  await expect(status(page)).toContainText(/^\s*MAYBE: tri resisted/);
  await expect(advice(page)).toContainText(/Measured.*looks like n².*Next, /s);
});

test("bounds that do not meet, and a constant bound that reaches no rule, say so", async ({
  page,
}) => {
  await open(page, `${triangle("x^2 + 2*x + 1")}lower loop add x (s y); steps 2; layer y = s y`);
  await show(page, "Growth");
  await expect(advice(page)).toContainText(/do not meet.*Measured.*looks like n²/s);
  await paste(page, "vars x\nf (f x) -> f (g (f x))\n");
  await search(page);
  await expect(advice(page)).toContainText("only because no basic term reaches any rule");
});

test("a proof past plain tuples shows every step, and explains a statement on hover", async ({
  page,
}) => {
  await open(page, example("range"));
  await search(page);
  await expect(panel(page).locator(".bounds")).toContainText(/O\(n\).*range: O\(n/s);
  await expect(panel(page).locator("summary").first()).toContainText(/false.*or .*true/s);
  await button(page, "Add the lower bound to the text").click();
  await expect(panel(page)).toContainText(/\[by rule \d/);
  await line(page, "outcome").hover({ position: { x: 40, y: 8 } });
  await expect(page.getByRole("tooltip")).toContainText(/Way 1 of.*alternatives/s);

  await page.goto("./#lesson=amortisation");
  const figure = page.locator("tuplab-lesson > .figure").first();
  await figure.locator("#rule-4 > summary").click();
  await expect(figure).toContainText(/hands back r1.*− r1/s);

  await page.goto("./#lesson=why-innermost");
  // The editor drops an explanation that is on its way when the marks of a check arrive.
  await expect(async () => {
    await line(page, "size o").click();
    await page.keyboard.press("F1");
    await expect(page.getByRole("tooltip")).toContainText("sets of constants", { timeout: 3000 });
  }).toPass();
});

test("Help leads to the manual, whose examples run and whose links stay on the site", async ({
  page,
}) => {
  await open(page);
  await choose(page, "Help");
  await page.getByRole("link", { name: "More on outcome" }).click();
  await expect(page.getByRole("heading", { name: "Guards: outcomes and costs" })).toBeVisible();
  await expect(status(page.locator(".figure").nth(1))).toContainText("O(n²)");
  await page.getByRole("link", { name: "Proof steps" }).click();
  await expect(page).toHaveURL(/#manual=techniques$/);
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("link", { name: "The .tup language" }).click();
  await expect(status(page.locator(".figure").first())).toContainText("O(n)");
});

test("what was unfolded does not carry over into the next example", async ({ page }) => {
  await open(page, example("addition"));
  await panel(page).locator("#rule-0 > summary").click();
  await expect(panel(page).locator("tuplab-rule")).toHaveCount(1);
  await openExample(page, example("halving").split("\n")[0].slice(2));
  await expect(panel(page).locator("#rule-2")).toContainText("half");
  await expect(panel(page).locator("tuplab-rule")).toHaveCount(0);
});
