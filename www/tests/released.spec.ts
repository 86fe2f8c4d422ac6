/** What the first release wrote for its users must open whole. The fixture is never regenerated. */

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, status, test, textOf } from "./support/playground";

interface Fixture {
  /** What was typed into that release. */
  typed: {
    text: string;
    start: string;
    lessons: Record<string, { answer: string; solved: boolean }>;
  };
  /** What Share, an embed's link and the browser's storage then held. */
  written: { shortLink: string; plainLink: string; localStorage: Record<string, string> };
}

const { typed, written }: Fixture = JSON.parse(
  readFileSync(new URL("fixtures/release-f3ccec9.json", import.meta.url), "utf8"),
);

async function expectTheWork(page: Page): Promise<void> {
  await expect(status(page)).toContainText(/Compatible.*O\(n\)/s);
  expect(await textOf(page)).toBe(typed.text);
  await expect(page.getByRole("textbox", { name: "Start term" })).toHaveValue(typed.start);
  await expect(page.locator(".current")).toHaveText("add 1 1");
}

async function restoreStorage(page: Page): Promise<void> {
  await page.goto("./embed.css");
  await page.evaluate((items) => void Object.assign(localStorage, items), written.localStorage);
}

for (const link of ["shortLink", "plainLink"] as const) {
  test(`its ${link} opens, in the playground and in a frame`, async ({ page }) => {
    for (const file of ["./", "./embed.html"]) {
      await page.goto(file + written[link]);
      await expectTheWork(page);
    }
  });
}

test("its draft opens, with the theme", async ({ page }) => {
  await restoreStorage(page);
  await page.goto("./");
  await expectTheWork(page);
  await expect(page.locator("tuplab-app")).toHaveCSS("color-scheme", "dark");
});

test("its lesson answers open, and a solved lesson stays solved", async ({ page }) => {
  await restoreStorage(page);
  await page.goto("./#lesson");
  await expect(page.getByRole("listitem").filter({ hasText: "solved" })).toHaveCount(1);
  for (const [id, { answer, solved }] of Object.entries(typed.lessons)) {
    await page.goto(`./#lesson=${id}`);
    const exercise = page.locator("tuplab-exercise");
    await expect.poll(() => textOf(exercise)).toBe(answer);
    await expect(status(exercise)).toContainText(solved ? "Solved" : "Not yet");
  }
});
