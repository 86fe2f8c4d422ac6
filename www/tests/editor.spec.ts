import { readFileSync } from "node:fs";
import {
  button,
  choose,
  editor,
  example,
  expect,
  open,
  panel,
  paste,
  search,
  status,
  test,
  textOf,
  typeAtEnd,
} from "./support/playground";

const ARI = `(format TRS)
(fun z 0)
(fun succ 1)
(fun twice 1)
(rule (twice z) z)
(rule (twice (succ n)) (succ (succ (twice n))))
`;

test("shows the paper's example with its verdict and a mark beside each rule", async ({ page }) => {
  await open(page, example("numbers-and-lists"));
  await expect(status(page)).toContainText("O(n²)");
  await expect(page.locator(".mark.holds")).toHaveCount(13);
  for (const name of ["Search", "Stop", "Run"]) {
    await expect(page.getByRole("button", { name })).toHaveCount(1);
  }
});

test("tells constructors, defined symbols, variables, costs and sizes apart", async ({ page }) => {
  await open(page, example("addition"));
  const line = page.locator(".cm-line", { hasText: "add x 0 -> x" });
  await expect(line.locator(".tup-defined")).toHaveText("add");
  await expect(line.locator(".tup-constructor")).toHaveText("0");
  await expect(line.locator(".tup-variable")).toHaveText(["x", "x"]);
  await expect(page.locator(".tup-cost").last()).toHaveText("y + 1");
  await expect(page.locator(".tup-size").last()).toHaveText("x + y");
});

test("underlines an error on the right characters, and mends it in one click", async ({ page }) => {
  await open(page, "# 😀 é\nvars x\n|😀| (s x) = |😀| x\n|😀| 0 -> 0\n");
  await expect(status(page)).toContainText("1 error");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("=");
  await panel(page).getByRole("button", { name: "->" }).click();
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
  expect(await textOf(page)).toContain("|😀| (s x) -> |😀| x");
});

test("completes a name", async ({ page }) => {
  await open(page, example("numbers-and-lists"));
  await typeAtEnd(page, "appe");
  await page.getByRole("option", { name: "append" }).click();
  expect(await textOf(page)).toMatch(/\nappend$/);
});

test("writes blank tuples, which the search fills, and each step can be undone", async ({
  page,
}) => {
  const rules = example("multiplication");
  await open(page, rules);
  await button(page, "Add blank tuples").click();
  await expect(page.locator(".tup-hole").first()).toBeVisible();
  const blank = await textOf(page);
  await search(page);
  await expect(status(page)).toContainText("n²");
  expect(await textOf(page)).not.toContain("?");
  await button(page, "Undo").click();
  expect(await textOf(page)).toBe(blank);
  await editor(page).press("ControlOrMeta+z");
  expect(await textOf(page)).toBe(rules);
});

test("an empty text is no error", async ({ page }) => {
  await open(page);
  await choose(page, "New");
  await expect(status(page)).toContainText("Nothing here yet");
});

test("searches a pasted ARI problem from the keyboard", async ({ page }) => {
  await open(page);
  await paste(page, ARI);
  await editor(page).press("ControlOrMeta+Enter");
  await expect(status(page)).toContainText("O(n)");
  expect(await textOf(page)).toContain("[twice]");
});

test("opens a UTF-16 file with CRLF, and saves it as .tup", async ({ page }) => {
  await open(page);
  const buffer = Buffer.from(`\ufeff${ARI.replaceAll("\n", "\r\n")}`, "utf16le");
  const chooser = page.waitForEvent("filechooser");
  await choose(page, "Open a file…");
  await (await chooser).setFiles({ name: "twice.txt", mimeType: "text/plain", buffer });
  await expect.poll(() => textOf(page)).toBe(ARI);
  const download = page.waitForEvent("download");
  await choose(page, "Save as .tup");
  expect((await download).suggestedFilename()).toBe("problem.tup");
  expect(readFileSync(await (await download).path(), "utf8")).toContain("twice z -> z");
});

async function drop(page, bytes) {
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "dropped"));
    return transfer;
  }, bytes);
  await editor(page).dispatchEvent("drop", { dataTransfer });
}

test("opens a dropped file in a Windows code page", async ({ page }) => {
  await open(page);
  const text = "vars x\ncafé x -> x\n";
  await drop(page, [...Buffer.from(text, "latin1")]);
  await expect.poll(() => textOf(page)).toBe(text);
});

test("refuses a file that is no text, and keeps what is on screen", async ({ page }) => {
  await open(page, example("addition"));
  await drop(page, [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d, 0x49, 0x48]);
  await expect(page.getByRole("alert")).toContainText("dropped was not opened");
  expect(await textOf(page)).toBe(example("addition"));
});
