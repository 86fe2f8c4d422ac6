import { readFileSync } from "node:fs";
import type { FrameLocator, Locator, Page, TestInfo } from "@playwright/test";
import { DOUBLE, doubleAt } from "../embed/support";
import { button, expect, paste, status } from "../support/playground";

export { doubleAt };

const DATA = "[0] = <0, 0>\n[s] x = <0, x + 1>\n";
const HALF = "vars x\nhalf 0 -> 0\nhalf (s (s x)) -> s (half x)\n";

export const halfAt = (cost: string): string => `${HALF}${DATA}[half] x = <${cost}, x>\n`;

export const FIRST = `\`\`\`exercise bound=1 points=1 fixed=0,s methods=tuples
${DOUBLE}---
${DATA}[dbl] x = <?, 2*x>
---
${DATA}[dbl] x = <x + 77, 2*x>
\`\`\`

- Count the *steps*.
`;

/** Two exercises, of 1 and 3 points. */
export const SHEET = `# Week 1 & <b>\n\nDouble $x$.\n\n${FIRST}
\`\`\`exercise bound=1 points=3
${HALF}---
${DATA}---
${DATA}[half] x = <x + 88, x>
\`\`\`
`;

type Scope = Page | FrameLocator | Locator;

export const exercise = (scope: Scope, index: number): Locator =>
  scope.locator("tuplab-exercise").nth(index);

export const review = (page: Page): Locator => page.getByRole("log", { name: "Review" });

export async function answer(scope: Scope, index: number, text: string): Promise<void> {
  await expect(status(exercise(scope, index))).toContainText(/Not yet|Solved/);
  await paste(exercise(scope, index), text);
}

/** Puts a text into the editor of sheets. */
export async function write(page: Page, sheet: string): Promise<void> {
  await page.goto("./#write");
  await page.getByRole("textbox", { name: "The sheet in Markdown" }).press("ControlOrMeta+a");
  await page.keyboard.insertText(sheet);
}

/** The link or snippet that the dialog gives for the sheet in the editor. */
export async function handOut(page: Page, form = "Link"): Promise<string> {
  if (!(await page.getByRole("dialog").isVisible())) await button(page, "Hand out…").click();
  await page.getByRole("radio", { name: form }).check();
  await expect(button(page, "Copy")).toBeEnabled();
  return page.getByLabel("Link or snippet").inputValue();
}

/** Presses a button, and keeps the file that it downloads. */
export async function saved(
  page: Page,
  pressed: Locator,
  info: TestInfo,
): Promise<{ path: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent("download"), pressed.click()]);
  const path = info.outputPath(download.suggestedFilename());
  await download.saveAs(path);
  return { path, bytes: readFileSync(path) };
}

export async function pick(
  page: Page,
  label: string,
  files: Parameters<Locator["setInputFiles"]>[0],
): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, label).click(),
  ]);
  await chooser.setFiles(files);
}

/** Drops files and folders from the disk on the middle of the page, as a person does. */
export async function drop(page: Page, files: string[]): Promise<void> {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 250, data });
  }
}
