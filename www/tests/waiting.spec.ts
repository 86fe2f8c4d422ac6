/** The page while the core is not there yet, or is busy for long. */

import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import {
  button,
  editor,
  example,
  expect,
  interceptCalls,
  open,
  paste,
  status,
  test,
  textOf,
  typeAtEnd,
} from "./support/playground";

test("a link's text can be edited while the checker loads", async ({ page }) => {
  let release = (): void => {};
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/*.wasm", (route) => released.then(() => route.continue()));
  const text = example("addition");
  await page.goto(`./#z=1.${deflateSync(text).toString("base64url")}`);
  await expect(status(page)).toContainText("The checker is loading");
  await expect(editor(page)).toContainText("add x");
  await typeAtEnd(page, "# 1");
  release();
  await expect(status(page)).toContainText("O(n)");
  expect(await textOf(page)).toBe(`${text}# 1`);
});

/** Opens the page and starts a check that never answers. */
async function startEndlessCheck(page: Page): Promise<void> {
  await interceptCalls(page);
  await open(page);
  await page.evaluate(() => {
    window.intercept.check = (worker: Worker) => {
      delete window.intercept.check;
      const terminate = worker.terminate.bind(worker);
      worker.terminate = () => {
        window.endedAfterMs = performance.now() - started;
        terminate();
      };
      const started = performance.now();
    };
  });
  await paste(page, example("doubling"));
  await expect(page.getByText("Still checking…")).toBeVisible();
}

/** Before the 15 seconds after which any quick call counts as hung. */
async function expectItsWorkerEnded(page: Page): Promise<void> {
  expect(await page.evaluate(() => window.endedAfterMs)).toBeLessThan(14_000);
}

test("Stop ends a slow check, which can be tried again", async ({ page }) => {
  await startEndlessCheck(page);
  await button(page, "Stop").click();
  await expect(status(page)).toHaveText("No verdict. Stopped.");
  await expect(button(page, "Stop")).toBeDisabled();
  await expectItsWorkerEnded(page);
  await button(page, "Try again").click();
  await expect(status(page)).toHaveText(/^(?!\s*(No verdict|Checking))\s*\S/);
});

test("a newer text does not wait for a slow check", async ({ page }) => {
  await startEndlessCheck(page);
  await paste(page, example("addition"));
  await expect(status(page)).toContainText("O(n)");
  await expectItsWorkerEnded(page);
});

test("nor does any other call", async ({ page }) => {
  await startEndlessCheck(page);
  await button(page, "Share").click();
  await expect(page.getByText("is copied").or(page.getByRole("dialog"))).toBeVisible();
  await expect(page.getByText("Still checking…")).toBeVisible();
});
