/** Where the module's bytes go, by the names that the compiler gave its functions. */

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "@playwright/test";
import { ROOT } from "../tests/support/host";

const SHIPPED = join(ROOT, "www/src/core/generated/core_bg.wasm");
const NAMED = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "with-names.wasm");
const SECTION = { code: 10, data: 11 };
const FUNCTION_NAMES = 1;

/** The first pattern that matches a name from outside the crate says whose the function is. */
const OWNERS: [RegExp, string][] = [
  [/slice::sort/, "sorting"],
  [/btree/, "B-trees"],
  [/serde|js_sys|wasm_bindgen|__wbg/, "the JavaScript boundary"],
  [/drop_in_place/, "destructors"],
  [/dashu/, "big numbers"],
  [/microlp|good_lp|sprs|batsat/, "the LP and SAT solvers"],
  [/roxmltree|miniz|base64/, "XML, zlib and Base64"],
];

function ownerOf(name: string): string {
  const [, module] = /^[<&\s]*tuplab(?:\[\w+\])?::(\w+)/.exec(name) ?? [];
  if (module) return `src/${module}`;
  const [, owner] = OWNERS.find(([pattern]) => pattern.test(name)) ?? [];
  return owner ?? "iterators, vectors, maps and the rest";
}

class Reader {
  #at = 0;
  constructor(readonly bytes: Buffer) {}

  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.#at++];
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  }

  /** Bytes that follow their count. */
  block(): Buffer {
    const length = this.number();
    this.#at += length;
    return this.bytes.subarray(this.#at - length, this.#at);
  }

  /** The rest, as blocks that each follow a number. */
  numbered(): Map<number, Buffer> {
    const blocks = new Map<number, Buffer>();
    while (this.#at < this.bytes.length) blocks.set(this.number(), this.block());
    return blocks;
  }
}

const kilobytes = (bytes: Buffer): number[] =>
  [bytes, gzipSync(bytes, { level: 9 })].map(({ length }) => Math.round(length / 1000));

test("the module's bytes", () => {
  const bytes = readFileSync(NAMED);
  const module = new WebAssembly.Module(bytes);
  const imported = WebAssembly.Module.imports(module).filter(({ kind }) => kind === "function");
  const sections = new Reader(bytes.subarray(8)).numbered();
  const [nameSection] = WebAssembly.Module.customSections(module, "name");
  const nameList = new Reader(new Reader(Buffer.from(nameSection)).numbered().get(FUNCTION_NAMES));
  nameList.number();
  const names = nameList.numbered();

  const parts = new Map([["strings and tables", [sections.get(SECTION.data)]]]);
  const code = new Reader(sections.get(SECTION.code));
  const count = code.number();
  expect(names.size).toBeGreaterThanOrEqual(count);
  for (let index = 0; index < count; index += 1) {
    const owner = ownerOf(String(names.get(imported.length + index)));
    if (!parts.has(owner)) parts.set(owner, []);
    parts.get(owner).push(code.block());
  }
  const rows = [...parts].map(([owner, blocks]) => ({
    owner,
    sizes: kilobytes(Buffer.concat(blocks)),
  }));
  rows.sort((one, other) => other.sizes[1] - one.sizes[1]);
  rows.push({ owner: "the module as shipped", sizes: kilobytes(readFileSync(SHIPPED)) });
  console.log("| part | kB | kB gzipped |\n|---|---|---|");
  for (const { owner, sizes } of rows) console.log(`| ${owner} | ${sizes.join(" | ")} |`);
});
