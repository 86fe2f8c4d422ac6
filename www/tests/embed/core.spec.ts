import { expect } from "@playwright/test";
import { test } from "../support/host";
import { course, DOUBLE, demo, doubleAt } from "./support";

declare const Tuplab: typeof import("../../src/embed/api");

test.beforeEach(async ({ page, host }) => {
  await page.goto((await host(course(""))).origin);
});

test("the functions answer, report progress, and refuse bad input", async ({ page }) => {
  const results = await page.evaluate(async (text) => {
    const improved: unknown[] = [];
    const found = await Tuplab.prove(text, { onImprove: (best) => improved.push(best.degree) });
    return {
      last: improved.at(-1),
      checked: await Tuplab.check(found.proof ?? ""),
      ran: await Tuplab.run(text, "dbl 1"),
      refusal: await Tuplab.check("f (x").catch((error) => [error.name, error.diagnostics[0].line]),
      stopped: await Tuplab.prove(text, { signal: AbortSignal.abort("why") }).catch((why) => why),
    };
  }, DOUBLE);
  expect(results).toMatchObject({
    last: 1,
    checked: { verdict: "compatible", degree: 1 },
    ran: { normal_form: "s (s 0)", steps: 2 },
    refusal: ["InputError", 1],
    stopped: "why",
  });
});

test("nothing within the limits overflows a worker's stack", async ({ page }) => {
  const numeral = `${"s (".repeat(495)}x${")".repeat(495)}`;
  const cost = `${"max(1, ".repeat(60)}x + 1${")".repeat(60)}`;
  const deep = `${doubleAt(cost)}far (${numeral}) -> ${numeral}\n[far] x = <1, x>\n`;
  const results = await page.evaluate(
    async ([text, rules]) => [
      (await Tuplab.check(text)).verdict,
      (await Tuplab.prove(text.replace(/^\[.*/gm, ""))).degree,
      (await Tuplab.run(rules, "dbl 50000")).steps,
    ],
    [deep, DOUBLE],
  );
  expect(results).toEqual(["compatible", 1, 50_001]);
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), demo(deep));
  await expect(page.getByRole("status")).toContainText("O(n)");
});

test("a worker that crashes is replaced, and its caller is told", async ({ page }) => {
  await page.evaluate((text) => Tuplab.convert(text), DOUBLE);
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  });
  const verdict = (text: string) => Tuplab.check(text).then((it) => it.verdict, String);
  expect(await page.evaluate(verdict, doubleAt("x + 1"))).toContain("crashed");
  expect(await page.evaluate(verdict, doubleAt("x + 1"))).toBe("compatible");
});

test("a quick call that hangs is ended, and the next one is answered", async ({ page }) => {
  await page.clock.install();
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML("beforeend", html),
    demo(doubleAt("x + 1")),
  );
  await expect(page.getByRole("status")).toContainText("O(n)");
  const [worker] = page.workers();
  const asked = worker.evaluate(
    () => new Promise((resolve) => (self.onmessage = () => resolve(0))),
  );
  const closed = worker.waitForEvent("close");
  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.type(" ");
  await asked;
  await page.clock.fastForward(20_000);
  await closed;
  await page.keyboard.press("Shift+Home");
  await page.keyboard.insertText("[dbl] x = <x^2 + 1, 2*x>");
  await expect(page.getByRole("status")).toContainText("O(n²)");
});
