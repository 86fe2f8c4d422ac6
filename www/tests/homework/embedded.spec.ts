import { course, demo, doubleAt } from "../embed/support";
import { test } from "../support/host";
import { button, expect, paste, status } from "../support/playground";

test("an embedded exercise keeps its answer until it is reset", async ({ page, host }) => {
  const site = course(demo(doubleAt("?"), 'bound="1"'));
  await page.goto((await host(site)).origin);
  await expect(status(page)).toContainText("Not yet");
  await paste(page, doubleAt("x + 1"));
  await page.reload();
  await expect(status(page)).toContainText("Solved");
  await button(page, "Start over").click();
  await page.reload();
  await expect(status(page)).toContainText("Not yet");
});
