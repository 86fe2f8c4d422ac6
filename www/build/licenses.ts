/** The licence notices of all that a bundle holds: npm packages, fonts, and the crates in the wasm. */

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin, Rolldown } from "vite";

interface Library {
  title: string;
  /** An SPDX expression. */
  license: string;
  text: string;
}

interface Crate {
  name: string;
  version: string;
  license: string | null;
  authors: string[];
  manifest_path: string;
  source: string | null;
}

const NOTICE_FILE = /^(licen[cs]e|unlicense|copying|copyright|notice)/i;
const OWN_LICENSE = readFileSync(new URL("../../LICENSE", import.meta.url), "utf8").trim();

function mitFor(holders: string): string {
  return OWN_LICENSE.replace(/^Copyright.*/m, `Copyright (c) ${holders}`);
}

/** What the library in `folder` asks to have passed on. Of a choice of licences, MIT is taken. */
function noticeIn(folder: string, license: string, authors: string): string {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && NOTICE_FILE.test(file.name))
    .map((file) => file.name);
  const mayBeMit = /\bMIT\b/.test(license) && !/\bAND\b/.test(license);
  const mit = files.filter((file) => mayBeMit && /mit/i.test(file));
  const texts = (mit.length ? mit : files).map((file) => readFileSync(join(folder, file), "utf8"));
  if (texts.length) return texts.join("\n\n").replaceAll("\r", "").trim();
  return mayBeMit ? mitFor(authors) : `Copyright (c) ${authors}. Licensed under ${license}.`;
}

function cargo(...args: string[]): string {
  const options = { cwd: "..", encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  return execFileSync(process.env.CARGO ?? "cargo", [...args, "--quiet"], options);
}

/** The crates that are linked into the module, as Cargo resolves them now. */
function crates(): Library[] {
  const target = "wasm32-unknown-unknown";
  const shape = ["--edges=normal,no-proc-macro", "--prefix=none"];
  const tree = cargo("tree", "--package=tuplab", `--target=${target}`, ...shape);
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const metadata = cargo("metadata", "--format-version=1", `--filter-platform=${target}`);
  const libraries = (JSON.parse(metadata).packages as Crate[])
    .filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, authors, manifest_path }) => ({
      title: `${name} ${version}`,
      license: license ?? "its own licence",
      text: noticeIn(
        dirname(manifest_path),
        license ?? "",
        authors.join(", ") || `the authors of ${name}`,
      ),
    }));
  const std = {
    title: "The Rust standard library, with its allocator dlmalloc",
    license: "MIT OR Apache-2.0",
    text: mitFor("The Rust Project Contributors, and Alex Crichton"),
  };
  return [...libraries, std];
}

/** The npm packages that some code, style or font of the bundle comes from. */
function packages(bundle: Rolldown.OutputBundle): Library[] {
  const sources = Object.values(bundle).flatMap((file) =>
    file.type === "chunk" ? file.moduleIds : file.originalFileNames,
  );
  const folders = sources.flatMap(
    (source) =>
      /^[^\0]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source.replaceAll("\\", "/"))?.[0] ?? [],
  );
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, "package.json"), "utf8"),
    );
    return {
      title: `${name} ${version}`,
      license,
      text: noticeIn(folder, license, `the authors of ${name}`),
    };
  });
}

/** Markdown in which libraries with the same notice share one copy of it. */
function notices(libraries: Library[]): string {
  const titles = new Map<string, string>();
  for (const { title, license, text } of libraries) {
    titles.set(text, `${titles.get(text) ?? ""}## ${title} (${license})\n`);
  }
  const sections = [...titles].map(([text, headings]) => `${headings}\n${text}\n`);
  return ["# Licences\n", `## Tuplab (MIT)\n\n${OWN_LICENSE}\n`, ...sections].join("\n");
}

/** Writes the notices to `licenses.md`, or into a comment for a script that travels alone. */
export function licenses(place: "file" | "comment"): Plugin {
  return {
    name: "licenses",
    apply: "build",
    generateBundle(_, bundle) {
      const source = notices([...packages(bundle), ...crates()]);
      if (place === "file")
        return void this.emitFile({ type: "asset", fileName: "licenses.md", source });
      for (const file of Object.values(bundle)) {
        if (file.type === "chunk") file.code += `\n/*!\n${source.replaceAll("*/", "* /")}*/\n`;
      }
    },
  };
}
