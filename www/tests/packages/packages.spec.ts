import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { ROOT, test } from "../support/host";

const PAPER = join(ROOT, "tests/cases/prove/paper.tup");
const TARGET = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
const { version } = JSON.parse(readFileSync(join(ROOT, "npm/package.json"), "utf8"));

let outside: string;

test.beforeEach(() => {
  outside = mkdtempSync(join(tmpdir(), "tuplab-"));
});
test.afterEach(() => rmSync(outside, { recursive: true }));

function run(program: string, args: string[], cwd = outside, env = process.env): string {
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
}

test("the npm package proves the paper's example, in Node and in a browser", async ({
  page,
  host,
}) => {
  run("npm", ["pack", "--pack-destination", outside], join(ROOT, "npm"));
  writeFileSync(join(outside, "package.json"), '{ "type": "module" }');
  run("npm", ["install", "--offline", `./tuplab-${version}.tgz`]);
  const text = JSON.stringify(readFileSync(PAPER, "utf8"));
  const use = `
    const found = await prove(${text});
    const checked = await check(found.proof ?? "");
    const ran = await run(${text}, "sum [1, 2]");
    const result = [found.degree, checked.verdict, ran.normal_form].join();`;
  const expected = "2,compatible,s (s (s 0))";

  const program = `import { check, prove, run } from "tuplab";${use}console.log(result);`;
  expect(run("node", ["--input-type=module", "--eval", program]).trim()).toBe(expected);

  writeFileSync(
    join(outside, "use.ts"),
    `${program}
    import "tuplab/element";
    document.createElement("tuplab-demo").addEventListener("tuplab-result", (e) => e.detail.passed);
    // @ts-expect-error
    await prove("", { strategy: "best" });`,
  );
  const tsc = join(ROOT, "www/node_modules/typescript/bin/tsc");
  run("node", [tsc, "--strict", "--noEmit", "--module", "nodenext", "use.ts"]);

  const html = `<!doctype html><meta charset="utf-8"><tuplab-demo></tuplab-demo><script type="module">
    import { check, prove, run } from "/tuplab/dist/index.js";
    import "/tuplab/dist/element.js";${use}
    document.title = result;
    document.querySelector("tuplab-demo").text = found.proof;</script>`;
  const folders = { "/tuplab/": join(outside, "node_modules/tuplab") };
  await page.goto((await host({ pages: { "/index.html": html }, folders })).origin);
  await expect(page).toHaveTitle(expected);
  await expect(page.getByRole("status")).toContainText("O(n²)");
});

/** Installs with `node` and `npm` out of order, reusing the dependencies that the tests built. */
function expectInstallProves(source: string[]): void {
  mkdirSync(join(outside, "shims"));
  for (const name of ["node", "npm"]) {
    writeFileSync(join(outside, "shims", name), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
  }
  const PATH = join(outside, "shims") + delimiter + process.env.PATH;
  const flags = ["--locked", "--debug", "--config=profile.dev.opt-level=0", "--target-dir", TARGET];
  run("cargo", ["install", ...source, ...flags, "--root", outside], outside, {
    ...process.env,
    PATH,
  });
  const found = JSON.parse(run(join(outside, "bin/tuplab"), ["prove", "--json", PAPER]));
  expect(found).toMatchObject({ answer: "YES", degree: 2 });
}

test("the packaged crate installs without Node and proves it", () => {
  run("cargo", ["package", "--no-verify", "--allow-dirty", "--target-dir", outside], ROOT);
  run("tar", ["-xf", `package/tuplab-${version}.crate`]);
  expectInstallProves(["--path", `tuplab-${version}`]);
});

test("so does the repository, through cargo install --git", () => {
  expectInstallProves(["--git", pathToFileURL(ROOT).href, "tuplab"]);
});
