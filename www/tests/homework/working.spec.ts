import type { Page } from "@playwright/test";
import { test as withHost } from "../support/host";
import { button, expect, status, test, textOf } from "../support/playground";
import { answer, doubleAt, drop, exercise, halfAt, handOut, SHEET, saved, write } from "./support";

async function openSheet(page: Page, sheet = SHEET): Promise<string> {
  await write(page, sheet);
  const link = await handOut(page);
  await page.goto(link);
  return link;
}

test("a sheet's text stays text, and fetches nothing", async ({ page }) => {
  const markup = '<img src="x" onerror="document.title = 1"> <script>document.title = 1</script>';
  await openSheet(
    page,
    `${markup}\n\n![plot](https://example.org/a.png) [run](javascript:void(0)) [site](https://example.org/)

It costs $5 or $6 &amp; takes $O(n^{2}) \\to x_1$.\n\n| a | b |\n|---|---|\n| \`x \\| y\` | 2 |\n`,
  );
  const sheet = page.locator("tuplab-sheet");
  await expect(sheet).toContainText(markup);
  await expect(sheet).toContainText("It costs $5 or $6 & takes");
  await expect(sheet.locator(".math sup")).toHaveText("2");
  await expect(sheet.getByRole("cell")).toHaveText(["x | y", "2"]);
  await expect(sheet.locator("img, script")).toHaveCount(0);
  await expect(sheet.getByRole("link")).toHaveText(["[plot]", "site"]);
});

test("solutions go out only when asked for, and the task is enforced", async ({ page }) => {
  await write(page, SHEET);
  const plain = await handOut(page);
  await page.getByLabel("Include the solutions").check();
  await page.goto(await handOut(page));
  await button(exercise(page, 1), "Show a solution").click();
  await expect(status(exercise(page, 1))).toContainText("Solved");
  await expect(page.getByRole("region", { name: "Your answers" })).toContainText("0 of 4 points");

  await page.goto(plain);
  await expect(button(page, "Show a solution")).toHaveCount(0);
  await answer(page, 0, doubleAt("x + 1").replace("<0, x + 1>", "<0, x + 2>"));
  await expect(exercise(page, 0)).toContainText("The exercise fixes this tuple.");
  await answer(page, 0, `${doubleAt("3*x + 1")}refund [dbl] r = r`);
  await expect(status(exercise(page, 0))).toContainText("allows only tuples");
});

test("two tabs share their answers, and a missed change is kept", async ({
  page,
  context,
}, info) => {
  const link = await openSheet(page);
  const other = await context.newPage();
  await other.goto(link);
  await answer(other, 1, halfAt("x + 2"));
  await answer(page, 0, doubleAt("x + 1"));
  await expect(page.getByRole("region", { name: "Your answers" })).toContainText("4 of 4 points");
  const file = await saved(page, button(page, "Save all answers"), info);

  // A page hears nothing of its own writes, just as a frozen tab hears nothing of another's.
  await other.close();
  await page.evaluate((text) => {
    const key = Object.keys(localStorage).find((key) => localStorage[key].includes("x + 2, x>"));
    localStorage.setItem(key ?? "", JSON.stringify(text));
  }, halfAt("x + 3"));
  await answer(page, 1, halfAt("x + 4"));
  await page.reload();
  await button(page, "Switch to it").click();
  expect(await textOf(exercise(page, 1))).toBe(halfAt("x + 3"));

  await button(exercise(page, 0), "Start over").click();
  await page.reload();
  await expect(status(exercise(page, 0))).toContainText("Not yet");
  await drop(page, [file.path]);
  await expect(page.getByText("Opened 2 answers.")).toBeVisible();
  expect(await textOf(exercise(page, 0))).toBe(doubleAt("x + 1"));
  await expect(button(exercise(page, 1), "Switch to it")).toHaveCount(2);
});

withHost(
  "where storage is forbidden, the student is told and can copy the answers",
  async ({ page, host }) => {
    await write(page, SHEET);
    const frame = (await handOut(page, "Iframe")).replace(
      "<iframe",
      '<iframe sandbox="allow-scripts"',
    );
    await page.goto((await host({ pages: { "/index.html": frame } })).origin);
    const sheet = page.frameLocator("iframe");
    await expect(sheet.getByRole("alert")).toContainText("will not survive a reload");
    await answer(sheet, 0, doubleAt("x + 1"));
    await button(sheet.locator("body"), "Copy all answers").click();
    const box = sheet.getByLabel("Answers as text");
    await expect(box).toHaveValue(/x \+ 1, 2\*x/);
    await box.fill((await box.inputValue()).replace("x + 1, 2", "x + 5, 2"));
    await button(sheet.locator("body"), "Open this text").click();
    await expect.poll(() => textOf(exercise(sheet, 0))).toBe(doubleAt("x + 5"));
  },
);
