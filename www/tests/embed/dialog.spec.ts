import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { test } from "../support/host";
import { codeHash, DOUBLE, editorText, expectSearchWorks } from "./support";

const HOSTILE = `# </script></tuplab-demo><img src=x onerror="alert(1)"> &lt; <!-- ü $&\n\n${DOUBLE.trim()}`;
const START = '"><img src=x>';

async function openDialog(page: Page) {
  await page.goto(`./#start=${encodeURIComponent(START)}&${codeHash(HOSTILE)}`);
  await expect(page.locator(".cm-content")).toContainText("dbl");
  await page.getByRole("button", { name: "More" }).click();
  await page.getByRole("button", { name: "Embed" }).click();
  return page.getByRole("dialog");
}

test("both snippets carry any text, unchanged, to another site", async ({ page, host }) => {
  const dialog = await openDialog(page);
  await dialog.getByLabel("Theme").selectOption("dark");
  await expectSearchWorks(dialog.locator("tuplab-demo"));
  expect(
    (await new AxeBuilder({ page }).analyze()).violations.filter(
      ({ impact }) => impact === "serious" || impact === "critical",
    ),
  ).toEqual([]);
  const script = await dialog.getByLabel("Snippet").inputValue();
  expect(script).not.toMatch(/\n\s*\n/);
  await dialog.getByLabel("Iframe").check();
  await expect(dialog.frameLocator("iframe").getByRole("status")).toBeVisible();
  const frame = await dialog.getByLabel("Snippet").inputValue();
  await dialog.getByRole("button", { name: "Close" }).click();
  await expect(page.locator(".cm-content")).toHaveCount(1);
  expect(await editorText(page)).toBe(HOSTILE);

  const body = `<!doctype html><meta charset="utf-8">${script}${frame}`;
  await page.goto((await host({ pages: { "/index.html": body } })).origin);
  await page.locator("iframe").scrollIntoViewIfNeeded();
  for (const scope of [page, page.frameLocator("iframe")]) {
    expect(await editorText(scope)).toBe(HOSTILE);
    await expect(scope.locator("tuplab-demo")).toHaveAttribute("start", START);
    await expect(scope.locator("tuplab-demo")).toHaveAttribute("theme", "dark");
    await expect(scope.locator("img")).toHaveCount(0);
  }
});

test("the downloaded file works offline, from file://", async ({ page, context }, info) => {
  const dialog = await openDialog(page);
  const download = page.waitForEvent("download");
  await dialog.getByRole("button", { name: "Download" }).click();
  const file = info.outputPath("saved.html");
  await (await download).saveAs(file);
  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  expect(await editorText(page)).toBe(HOSTILE);
  await expect(page.locator("img")).toHaveCount(0);
  await expectSearchWorks(page);
});
