/** The snippets, in sites that mdBook and MkDocs build. Each test needs its tool on PATH. */

import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "@playwright/test";
import { codeHash, doubleAt, editorText } from "../embed/support";
import { onPath } from "../support/browser";
import { test } from "../support/host";
import { choose, editor, status } from "../support/playground";
import { answer, exercise, handOut, SHEET, write } from "./support";

/** Full of what Markdown would take for its own. */
const TEXT = `# A heading, *or* [not](x) "at" -- all\n\n    # indented\n${doubleAt("2*x*1 + 1").trim()}`;

const TOOLS = {
  mdbook: (page: string): Record<string, string> => ({
    "book.toml": '[build]\nbuild-dir = "site"\n',
    "src/SUMMARY.md": "- [One](index.md)\n- [Two](two.md)\n",
    "src/index.md": page,
    "src/two.md": "# Two\n",
  }),
  mkdocs: (page: string): Record<string, string> => ({
    "mkdocs.yml": "site_name: Course\ntheme: {name: mkdocs, highlightjs: false}\n",
    "docs/index.md": page,
    "docs/two.md": "# Two\n",
  }),
};

for (const [name, filesOf] of Object.entries(TOOLS)) {
  test(`a demo and a sheet work in a site that ${name} built`, async ({ page, host }, info) => {
    const tool = onPath(name);
    test.skip(!tool, `${name} is not installed`);
    await page.goto(`./#${codeHash(TEXT)}`);
    await expect(status(page)).toContainText("O(n)");
    await choose(page, "Embed…");
    const demo = await page.getByLabel("Snippet").inputValue();
    await page.keyboard.press("Escape");
    await write(page, SHEET);
    const sheet = await handOut(page, "Script and element");

    const files = filesOf(`# One\n\nBefore.\n\n${demo}\n\n${sheet}\n\n*After.*\n`);
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(info.outputDir, path)), { recursive: true });
      writeFileSync(join(info.outputDir, path), text);
    }
    execFileSync(tool ?? "", ["build"], { cwd: info.outputDir, stdio: "pipe" });
    const { origin } = await host({ folders: { "/": join(info.outputDir, "site") } });
    await page.goto(origin);

    const element = page.locator("tuplab-demo");
    expect(await editorText(element)).toBe(TEXT);
    // Each of these keys turns the page or opens a search in one of the tools.
    await editor(element).press("ControlOrMeta+End");
    await editor(element).pressSequentially(" # s n p ? /");
    await editor(element).press("ArrowRight");
    await expect(editor(element)).toContainText("# s n p ? /");
    await expect(status(element)).toContainText("O(n)");
    await answer(page, 0, doubleAt("x + 1"));
    await expect(status(exercise(page, 0))).toContainText("Solved");
    await expect(page.locator("em", { hasText: "After." })).toBeVisible();
    expect(page.url()).toBe(`${origin}/`);
  });
}
