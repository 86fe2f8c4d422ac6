import { expect } from "@playwright/test";
import { test } from "../support/host";
import { interceptCalls } from "../support/playground";
import { course, DOUBLE } from "./support";

declare const Tuplab: typeof import("../../src/embed/api");

test.beforeEach(async ({ page, host }) => {
  await interceptCalls(page);
  await page.goto((await host(course(""))).origin);
});

test("a bad option or argument is named, and is no crash", async ({ page }) => {
  const complaints = await page.evaluate(async (text) => {
    const options = [
      { seed: 2 ** 40 },
      { degree: -1 },
      { shapes: ["linear", "round"] },
      { seed: Date.now },
    ];
    const calls = [
      ...options.map((option) => Tuplab.prove(text, option as never)),
      Tuplab.check(text, { timeout: "5" as never }),
      Tuplab.run(text, 5 as never),
    ];
    return Promise.all(calls.map((call) => call.catch(String)));
  }, DOUBLE);
  const patterns = [
    /^TypeError: seed: .*a whole number from 0 to 4294967295$/,
    /^TypeError: degree: .*-1/,
    /^TypeError: shapes\[1\]: .*`round`.*`additive`/,
    /^TypeError: .*not plain data/,
    /^TypeError: timeout: .*a number$/,
    /^TypeError: term: .*a string$/,
  ];
  expect(complaints).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
});

test("the timeout holds even if the core never answers", async ({ page }) => {
  const results = await page.evaluate((text) => {
    window.intercept.checked = window.intercept.ran = () => {};
    window.intercept.proved = (worker: Worker) => {
      const data = { kind: "progress", progress: { degree: 3, stop: null } };
      worker.dispatchEvent(new MessageEvent("message", { data }));
    };
    const limit = { timeout: 0.01 };
    const calls = [
      Tuplab.check(text, limit),
      Tuplab.run(text, "dbl 1", limit),
      Tuplab.prove(text, limit),
    ];
    return Promise.all(calls.map((call) => call.catch((error) => error.reason)));
  }, DOUBLE);
  expect(results).toEqual(["hung", "hung", { degree: 3, stop: "time_ran_out" }]);
});
