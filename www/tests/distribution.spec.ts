/** What the files of dist/ owe to the world outside: size, licence notices, and older browsers. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { tooNewIn } from "./support/compatibility";
import { DIST, ROOT } from "./support/host";

const read = (file: string): string => readFileSync(join(DIST, file), "utf8");
const built = (pattern: RegExp): string[] =>
  readdirSync(DIST, { recursive: true, encoding: "utf8" }).filter((file) => pattern.test(file));

/** Names that are too new as features, and why the built code may hold them all the same. */
const HARMLESS: Record<string, string> = {
  ".getComposedRanges(": "CodeMirror asks first whether it is there",
  ".captureStackTrace(": "fflate asks first whether it is there",
  "Error.captureStackTrace": "the same",
  ".escape(": "a method of marked's own",
  ".use(": "a method of marked's own",
  "baseline-source:": "without it, a line is aligned a little differently",
};

test("there is one module, of at most 1.5 MB gzipped", () => {
  const modules = built(/\.wasm$/).map((file) => readFileSync(join(DIST, file)));
  expect(modules).toHaveLength(1);
  const hasNames = WebAssembly.Module.customSections(new WebAssembly.Module(modules[0]), "name");
  test.skip(hasNames.length > 0, "this is a --dev build");
  expect(gzipSync(modules[0], { level: 9 }).length).toBeLessThanOrEqual(1_500_000);
});

test("the notices cover the crates, the libraries and the font", () => {
  const manifest = readFileSync(join(ROOT, "Cargo.toml"), "utf8");
  const [, table = ""] = /^\[dependencies\]\n(.*?)\n\n/ms.exec(manifest) ?? [];
  const crates = table.match(/^[\w-]+(?= =(?!.*optional))/gm) ?? [];
  expect(crates).toContain("good_lp");
  for (const file of ["licenses.md", "tuplab.js", "../npm/dist/licenses.md"]) {
    const headings = read(file).match(/^## \S+/gm);
    for (const name of [...crates, "microlp", "wasm-bindgen", "lit-html", "@codemirror/view"]) {
      expect(headings, file).toContain(`## ${name}`);
    }
    expect(read(file).includes("Apache License"), file).toBe(true);
  }
  expect(read("licenses.md")).toMatch(/## @fontsource\/stix-two-text[^#]*SIL OPEN FONT LICENSE/);
});

test("the scan finds what the oldest browsers lack", () => {
  const code = `URL.parse(a);AbortSignal.any([b]);c.isSubsetOf(d);new URLPattern(e);f.toSorted();
    css\`p { color: light-dark(red, blue); field-sizing: content } @starting-style {} :state(x) {}\``;
  expect(tooNewIn(code).sort()).toEqual([
    ".isSubsetOf(",
    ":state",
    "@starting-style",
    "AbortSignal.any",
    "URL.parse",
    "URLPattern",
    "field-sizing:",
    "light-dark(",
  ]);
});

test("the built code uses nothing that the oldest browsers lack", () => {
  for (const file of built(/\.(js|css|html)$/)) {
    const found = tooNewIn(read(file)).filter((name) => !(name in HARMLESS));
    expect.soft(found, file).toEqual([]);
  }
});
