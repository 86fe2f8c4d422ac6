import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { onPath } from "./support/browser";
import {
  button,
  choose,
  example,
  expect,
  open,
  panel,
  run,
  show,
  status,
  test,
} from "./support/playground";

/** Its names hold what means something to XML and to TeX. */
const AWKWARD = `vars x
|<a&b>#%_$\\| 0 -> 0
|<a&b>#%_$\\| (s x) -> é (|<a&b>#%_$\\| x)
[0] = <0, 0>
[s] x = <0, x + 1>
[é] x = <0, x/2>
[|<a&b>#%_$\\|] x = <x^2 + 1, x>
`;

/** Goes through every exhibit of the text on screen. */
async function eachExhibit(page, start: string, act: (group, name: string) => Promise<void>) {
  await run(page, start);
  await expect(page.locator(".tree")).toBeVisible();
  const views = {
    Derivation: ["derivation", "tree", "plot"],
    Growth: ["plot"],
    Proof: ["table of tuples"],
  };
  for (const [view, names] of Object.entries(views)) {
    await show(page, view);
    await panel(page).getByText("Export for slides").filter({ visible: true }).click();
    for (const name of names) await act(page.getByRole("group", { name, exact: true }), name);
  }
}

test("a derivation is listed whole, each term with its tuple", async ({ page }) => {
  await open(page, example("first-steps"));
  await run(page, "add 1 2");
  await page.getByLabel("List every step").check();
  const rows = page.getByRole("table", { name: "Every step" }).locator("tbody tr");
  await expect(rows).toHaveText([
    /⟨3,\s+3⟩\s*rule 2/,
    /⟨2,\s+3⟩/,
    /⟨1,\s+3⟩\s*rule 1/,
    /⟨0,\s+3⟩\s*$/,
  ]);
  await rows.nth(2).click();
  await expect(panel(page)).toContainText("step 2 of 3");
  await run(page, "add 0 210");
  await button(page, "Show more").click();
  await expect(rows).toHaveCount(212);
});

test("each exhibit is saved as well-formed SVG, with names as text", async ({ page }) => {
  await open(page, AWKWARD);
  await eachExhibit(page, "|<a&b>#%_$\\| 2", async (group, name) => {
    const download = page.waitForEvent("download");
    await button(group, "Save as SVG").click();
    const source = readFileSync(await (await download).path(), "utf8");
    const [root, text] = await page.evaluate((source) => {
      const { documentElement } = new DOMParser().parseFromString(source, "image/svg+xml");
      return [
        documentElement.querySelector("parsererror") ? "error" : documentElement.tagName,
        documentElement.textContent,
      ];
    }, source);
    expect(root).toBe("svg");
    expect(text).toContain(name === "plot" ? "steps" : "<a&b>#%_$\\");
  });
});

test("each fragment compiles inside a beamer frame, and fits it", async ({
  page,
  context,
}, info) => {
  const tex = onPath("pdflatex");
  const finds = (file: string) =>
    execFileSync("sh", ["-c", `kpsewhich ${file} || true`]).length > 0;
  test.skip(
    !tex || !["beamer.cls", "tikz.sty"].every(finds),
    "It needs pdflatex, beamer and TikZ.",
  );
  test.slow();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const frames: string[] = [];
  for (const [text, start] of [
    [AWKWARD, "|<a&b>#%_$\\| 2"],
    [example("numbers-and-lists"), "sum (rev [3, 2, 4, 1])"],
  ]) {
    await open(page, text);
    await eachExhibit(page, start, async (group) => {
      await page.evaluate(() => navigator.clipboard.writeText(""));
      await button(group, "Copy for beamer").click();
      const copied = () => page.evaluate(() => navigator.clipboard.readText());
      await expect.poll(copied).not.toBe("");
      frames.push(`\\begin{frame}{A title}\n${await copied()}\\end{frame}\n`);
    });
  }
  const source = `\\documentclass{beamer}\\usepackage{tikz}\\begin{document}\n${frames.join("")}\\end{document}`;
  writeFileSync(info.outputPath("slides.tex"), source);
  const flags = ["-interaction=nonstopmode", "-halt-on-error", "slides.tex"];
  const log = execFileSync(tex as string, flags, { cwd: info.outputPath(), encoding: "utf8" });
  expect(log).toContain("(10 pages");
  expect(log).not.toContain("Overfull");
});

async function expectOneSlide(page, scope) {
  await expect(scope.locator(".tree")).toBeInViewport({ ratio: 0.99 });
  await expect(scope.locator("tuplab-plot")).toBeInViewport({ ratio: 0.99 });
  const overflow = (node: Element) => node.scrollHeight - node.clientHeight;
  for (const box of [page.locator("html"), panel(scope), scope.locator(".canvas")]) {
    expect(await box.evaluate(overflow)).toBeLessThanOrEqual(1);
  }
}

test("the projector fits a slide, and scales type, tree and chart together", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, example("numbers-and-lists"));
  await choose(page, "Projector");
  await run(page, "sum (rev [1, 2])");
  await expect(page.locator("tuplab-editor")).toBeHidden();
  await expectOneSlide(page, page);
  const heights = () =>
    Promise.all(
      [status(page), page.locator(".tree .label").first(), page.locator(".plot")].map(
        async (part) => (await part.boundingBox()).height,
      ),
    );
  const before = await heights();
  await page.setViewportSize({ width: 1920, height: 1080 });
  await expect
    .poll(async () =>
      (await heights()).every((height, index) => Math.abs(height / before[index] - 1.5) < 0.1),
    )
    .toBe(true);
  await button(page, "Show the text").click();
  await expect(page.locator("tuplab-editor")).toBeVisible();
  await button(page, "Leave the projector").click();
  await expect(button(page, "More")).toBeVisible();
});

test("so does an embed with the attribute", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(
    `./embed.html#projector&views=derivation&start=add%202%203&code=${encodeURIComponent(example("addition"))}`,
  );
  await expect(page.locator("tuplab-demo")).toHaveAttribute("projector");
  await expectOneSlide(page, page);
});

test("paper gets the whole program and the unfolded proof, and no control", async ({ page }) => {
  const text = example("numbers-and-lists");
  await open(page, text);
  await show(page, "Growth");
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.locator("tuplab-rule")).toHaveCount(13);
  await expect(page.locator(".cm-line")).toHaveCount(text.split("\n").length);
  const isCut = (node: Element) => node.scrollHeight > node.clientHeight + 1;
  expect(await page.locator(".cm-scroller").evaluate(isCut)).toBe(false);
  expect(await panel(page).evaluate(isCut)).toBe(false);
  await expect(page.locator("button, input, select").filter({ visible: true })).toHaveCount(0);
  await page.evaluate(() => dispatchEvent(new Event("afterprint")));
  await page.emulateMedia({ media: "screen" });
  await show(page, "Proof");
  await expect(page.locator("tuplab-rule")).toHaveCount(0);
});

test("Embed takes the start term in the field; an exercise keeps to its goal and its views", async ({
  page,
}) => {
  await open(page, "vars x\ndbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n");
  await run(page, "dbl 1");
  await page.getByRole("textbox", { name: "Start term" }).fill("dbl 4");
  await choose(page, "Embed…");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByLabel("Snippet")).toHaveValue(/start="dbl 4"/);
  await dialog.getByLabel("Exercise").check();
  await dialog.getByLabel("Degree to reach").fill("2");
  await dialog.getByRole("checkbox", { name: "Derivation" }).uncheck();
  const demo = dialog.locator("tuplab-demo");
  await demo.scrollIntoViewIfNeeded();
  await expect(status(demo)).toContainText("Not yet");
  await expect(demo).toContainText("Prove O(n²)");
  await expect(demo.getByRole("tab")).toHaveText(["Proof", "Growth"]);
  await show(demo, "Growth");
  await demo.getByRole("img", { name: "Steps against" }).click();
  await expect(demo.getByRole("tab")).toHaveCount(2);
  await expect(demo.getByText(/search|its derivation/i).filter({ visible: true })).toHaveCount(0);
});
