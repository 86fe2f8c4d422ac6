import { course, demo, doubleAt } from "../embed/support";
import { test } from "../support/host";
import { button, expect, paste, status } from "../support/playground";
import { answer, exercise, FIRST } from "./support";

test("an embedded exercise keeps its answer until it is reset", async ({ page, host }) => {
  const site = course(demo(doubleAt("?"), 'bound="1" fixed="dbl"'));
  await page.goto((await host(site)).origin);
  await expect(status(page)).toContainText("Not yet");
  await paste(page, doubleAt("x + 1").replace("2*x", "3*x"));
  await expect(status(page)).toContainText("The exercise fixes");
  await paste(page, doubleAt("x + 1"));
  await page.reload();
  await expect(status(page)).toContainText("Solved");
  await button(page, "Start over").click();
  await page.reload();
  await expect(status(page)).toContainText("Not yet");
});

test("a sheet may be written into a page by hand", async ({ page, host }) => {
  const text = `# Week 1\n\n${FIRST}`.replace(/^/gm, "    ");
  const sheet = `<tuplab-sheet><script type="text/plain">\n${text}</script></tuplab-sheet>`;
  await page.goto((await host(course(sheet))).origin);
  await answer(page, 0, doubleAt("x + 1"));
  await expect(status(exercise(page, 0))).toContainText("Solved");
});
