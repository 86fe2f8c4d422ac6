/** The core's speed and memory as wasm in Chromium, beside the native release build's. */

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, type Page } from "@playwright/test";
import { ROOT, type Serve, test } from "../tests/support/host";

const CORPUS = join(ROOT, "../shared/corpus/tpdb");
const CASES = join(ROOT, "tests/cases");
const PROBLEMS =
  process.env.TUPLAB_PROBLEMS ?? (existsSync(CORPUS) ? CORPUS : join(CASES, "prove"));
const TIMEOUT = Number(process.env.TUPLAB_TIMEOUT ?? 5);
const NATIVE = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "release/tuplab");

const LOADER = `<!doctype html><script type="module">
  const core = await import("/core/core.js");
  const { memory } = await core.default({ module_or_path: "/core/core_bg.wasm" });
  window.timed = (name, args) => {
    const start = performance.now();
    const { value } = core[name](...args, () => {});
    return { value, ms: performance.now() - start, megabytes: memory.buffer.byteLength / 1e6 };
  };</script>`;

interface Timed<Value> {
  value: Value;
  ms: number;
  /** The module's memory so far, which never shrinks. */
  megabytes: number;
}

interface Found {
  fullProof: string | null;
  stop: string;
  firstBoundMs: number | null;
}

function timed<Value>(page: Page, name: string, ...args: unknown[]): Promise<Timed<Value>> {
  return page.evaluate(`timed(${JSON.stringify(name)}, ${JSON.stringify(args)})`);
}

async function repeated<Value>(times: number, call: () => Promise<Value>): Promise<Value[]> {
  const results: Value[] = [];
  while (results.length < times) results.push(await call());
  return results;
}

function median(figures: number[]): number {
  return figures.toSorted((a, b) => a - b)[Math.floor(figures.length / 2)] ?? Number.NaN;
}

function report(label: string, runs: Timed<unknown>[]): number {
  const middle = median(runs.map((run) => run.ms));
  console.log(`${label}: median ${middle.toFixed(1)} ms, first ${runs[0]?.ms.toFixed(1)} ms`);
  return middle;
}

async function load(page: Page, host: Serve): Promise<void> {
  const folders = { "/core/": join(ROOT, "www/src/core/generated") };
  await page.goto((await host({ pages: { "/index.html": LOADER }, folders })).origin);
  await page.waitForFunction("window.timed");
}

test("the paper's example, read and checked", async ({ page, host }) => {
  await load(page, host);
  const text = readFileSync(join(CASES, "check/paper-corrected.tup"), "utf8");
  const runs = await repeated(51, () => timed(page, "check", text));
  expect(runs[0]?.value).toMatchObject({ verdict: "compatible", degree: 2 });
  expect(report("read and checked", runs)).toBeLessThan(10);
});

test("a million rewrite steps", async ({ page, host }) => {
  await load(page, host);
  const text =
    "vars x y\nadd 0 y -> y\nadd (s x) y -> s (add x y)\nmul 0 y -> 0\nmul (s x) y -> add y (mul x y)";
  const runs = await repeated(5, () =>
    timed<{ steps: number }>(page, "ran", text, "mul 1000 1000", null),
  );
  expect(runs[0]?.value.steps).toBeGreaterThan(1e6);
  expect(report(`${runs[0]?.value.steps} steps`, runs)).toBeLessThan(1000);
});

test("the search, beside the native one", async ({ page, host }) => {
  await load(page, host);
  const flags = ["--json", "--jobs", "1", "--timeout", String(TIMEOUT)];
  const { stdout } = spawnSync(NATIVE, ["bench", PROBLEMS, ...flags], { maxBuffer: 2 ** 30 });
  const firsts: { native: number; wasm: number }[] = [];
  const differing: string[] = [];
  let [compared, megabytes, longestMs] = [0, 0, 0];
  for (const native of JSON.parse(String(stdout)).problems) {
    const text = readFileSync(join(PROBLEMS, native.problem), "utf8");
    const run = await timed<Found>(page, "prove", text, { timeout: TIMEOUT });
    megabytes = run.megabytes;
    longestMs = Math.max(longestMs, run.ms);
    if (native.first_bound_ms !== null && run.value.firstBoundMs !== null) {
      firsts.push({ native: native.first_bound_ms, wasm: run.value.firstBoundMs });
    }
    if (native.timed_out || run.value.stop === "time_ran_out") continue;
    compared += 1;
    if (native.proof !== run.value.fullProof) differing.push(native.problem);
  }
  const [native, wasm] = [
    median(firsts.map((it) => it.native)),
    median(firsts.map((it) => it.wasm)),
  ];
  const ratio = median(firsts.map((it) => it.wasm / it.native));
  console.log(
    `first bound on ${firsts.length} problems: median ${wasm.toFixed(2)} ms in Chromium,`,
  );
  console.log(`  ${native.toFixed(2)} ms natively; median ratio ${ratio.toFixed(2)}`);
  console.log(`the same proof on ${compared - differing.length} of ${compared} that ended in time`);
  console.log(`longest search ${longestMs.toFixed(0)} ms; memory ${megabytes.toFixed(0)} MB`);
  expect.soft(wasm).toBeLessThanOrEqual(2 * native);
  expect.soft(megabytes).toBeLessThan(256);
  expect.soft(longestMs).toBeLessThanOrEqual(1100 * TIMEOUT);
  expect(differing).toEqual([]);
});
