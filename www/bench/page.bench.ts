/** How heavy and how quick the playground is. It prints its figures, and sets no limits on them. */

import { gzipSync } from "node:zlib";
import {
  button,
  editor,
  example,
  expect,
  open,
  panel,
  run,
  search,
  show,
  status,
  test,
  verdictArrives,
} from "../tests/support/playground";

test("download before the first verdict", async ({ page }) => {
  const responses = [];
  page.on("response", (response) => response.url().startsWith("http") && responses.push(response));
  await open(page);
  await page.evaluate(() => document.fonts.ready.then(() => {}));
  let total = 0;
  for (const response of responses) {
    const bytes = gzipSync(await response.body(), { level: 9 }).length;
    total += bytes;
    console.log(`  ${(bytes / 1000).toFixed(1)} kB  ${new URL(response.url()).pathname}`);
  }
  console.log(`download before the first verdict: ${(total / 1000).toFixed(1)} kB gzipped`);
});

test("from a key to the new verdict", async ({ page }) => {
  await open(page, example("numbers-and-lists"));
  await status(page).evaluate((node) => {
    window.delays = [];
    let pressed = 0;
    document.addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), true);
    new MutationObserver(() => {
      if (node.ariaBusy === "true") return;
      requestAnimationFrame(() => window.delays.push(performance.now() - pressed));
    }).observe(node, { attributeFilter: ["aria-busy"] });
  });
  // Puts the cursor after the 1 in the cost of rev, which then goes between 1 and 10.
  await editor(page).press("ControlOrMeta+End");
  for (const _ of ", q>\n") await page.keyboard.press("ArrowLeft");
  for (let keys = 1; keys <= 40; keys += 1) {
    await page.keyboard.press(keys % 2 ? "0" : "Backspace");
    await page.waitForFunction((keys) => window.delays.length >= keys, keys);
    await page.waitForTimeout(100);
  }
  await expect(status(page)).toContainText("O(n²)");
  const delays = (await page.evaluate(() => window.delays)).sort((one, other) => one - other);
  const [median, worst] = [delays[delays.length >> 1], delays.at(-1)].map(Math.round);
  console.log(`key to verdict, ${delays.length} keys: median ${median} ms, worst ${worst} ms`);
});

async function longestTask(page, name, work) {
  await page.evaluate(() => {
    window.tasks = [];
    new PerformanceObserver((list) => {
      window.tasks.push(...list.getEntries().map(({ duration }) => duration));
    }).observe({ type: "longtask" });
  });
  await work();
  await page.waitForTimeout(500);
  const longest = await page.evaluate(() => Math.max(0, ...window.tasks));
  console.log(`longest main-thread task ${name}: ${longest ? `${longest} ms` : "under 50 ms"}`);
}

test("the main thread during a search", async ({ page }) => {
  await open(page, example("quicksort"));
  await show(page, "Solver");
  await longestTask(page, "in a search for quicksort, with its trace and proof", async () => {
    await search(page);
    await show(page, "Proof");
    await verdictArrives(page);
  });
});

test("the main thread during a long derivation", async ({ page }) => {
  await open(page, example("numbers-and-lists"));
  await longestTask(page, "in playing a derivation of 10,000 steps", async () => {
    await run(page, "add 1 9999");
    await button(page, "Play").click();
    await expect(panel(page)).toContainText("step 10,000 of 10,000", { timeout: 120_000 });
  });
});
