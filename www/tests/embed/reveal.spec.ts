import { join } from "node:path";
import { expect } from "@playwright/test";
import { ROOT, test } from "../support/host";
import { course, DOUBLE, demo, editorText, expectSearchWorks } from "./support";

const DECK = `
  <link rel="stylesheet" href="/reveal/reset.css"><link rel="stylesheet" href="/reveal/reveal.css">
  <link rel="stylesheet" href="/reveal/theme/white.css">
  <div class="reveal"><div class="slides">
    <section>First</section><section>${demo(DOUBLE)}</section><section>Last</section>
  </div></div>
  <script src="/reveal/reveal.js"></script>
  <script>Reveal.initialize({ transition: "none" })</script>`;

test.use({ viewport: { width: 1600, height: 1100 } });

test("in a scaled deck, clicks land on their character and typing turns no slide", async ({
  page,
  host,
}) => {
  const site = course(DECK);
  const folders = { ...site.folders, "/reveal/": join(ROOT, "www/node_modules/reveal.js/dist") };
  await page.goto((await host({ ...site, folders })).origin);
  await page.waitForFunction("Reveal.isReady()");
  await page.keyboard.press("ArrowRight");
  expect(await page.evaluate("Reveal.getScale()")).toBeGreaterThan(1.3);

  // The last `dbl` of the last rule, once it is highlighted and so an element of its own.
  const word = page.locator(".cm-line").nth(2).getByText("dbl", { exact: true }).last();
  await word.click({ position: { x: 1, y: 8 } });
  await page.keyboard.type("n p.f b?");
  expect(await editorText(page)).toContain("dbl (s x) -> s (s (n p.f b?dbl x))");
  for (const key of ["ArrowRight", "ArrowLeft", ...Array(8).fill("Backspace"), "End", "Escape"]) {
    await page.keyboard.press(key);
  }
  await expectSearchWorks(page);
  expect(await page.evaluate("Reveal.getState()")).toMatchObject({
    indexh: 1,
    paused: false,
    overview: false,
  });
});
