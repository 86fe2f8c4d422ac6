import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Page, test } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { button, choose, open, status, textOf } from "../support/playground";
import {
  answer,
  doubleAt,
  drop,
  exercise,
  FIRST,
  halfAt,
  pick,
  review,
  SHEET,
  saved,
  write,
} from "./support";

async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include("tuplab-app").analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual(
    [],
  );
}

test("a sheet is written, answered offline, handed in and marked", async ({
  page,
  browser,
}, info) => {
  await write(page, `# Week 1\n\n${FIRST.replace("x + 77", "x")}`);
  await expect(review(page)).toContainText("The solution does not pass");
  await write(page, `# Week 1\n\n${FIRST}`);
  await open(page, halfAt("x + 88"));
  await choose(page, "Add to the sheet");
  await expect(status(exercise(page, 1))).toContainText("Not yet");
  await expect(page.getByText("[half] x = <x + 88, x>")).toBeInViewport();
  await expect(review(page)).toContainText(
    "Each exercise starts unsolved, and its solution passes.",
  );
  const sheet = await saved(page, button(page, "Save"), info);
  await button(page, "Hand out…").click();
  const file = await saved(page, button(page, "One HTML file"), info);

  const student = await (await browser.newContext({ offline: true })).newPage();
  await student.goto(pathToFileURL(file.path).href);
  await button(exercise(student, 0), "Hint").click();
  await expect(student.locator("em")).toHaveText("steps");
  await expect(button(student, "Show a solution")).toHaveCount(0);
  await answer(student, 0, doubleAt("x + 1"));
  await answer(student, 1, halfAt("x"));
  await student.reload();
  await expect(student.getByRole("region", { name: "Your answers" })).toContainText(
    "1 of 2 points",
  );
  expect(await textOf(exercise(student, 1))).toBe(halfAt("x"));
  const answers = await saved(student, button(student, "Save all answers"), info);
  expect(String(answers.bytes)).toContain(`=== Exercise 2 ===\n${halfAt("x")}`);
  await student.context().close();

  const download = info.outputPath("download.zip");
  const files = {
    "Student Ä_1_assignsubmission_file/week-1-answers.txt": answers.bytes,
    "Student B_2_assignsubmission_file/scan.pdf": strToU8("%PDF-1.7"),
  };
  writeFileSync(download, zipSync(files));
  await button(page, "Close").click();
  await page.getByRole("link", { name: "Mark hand-ins" }).click();
  await expect(page.getByRole("heading", { name: "Mark hand-ins" })).toBeVisible();
  await drop(page, [sheet.path, download]);
  await expect(status(page)).toContainText("Marked 2 students.");
  await expect(page.getByRole("table", { name: "By exercise" })).toContainText(
    "half 0 -> 0 (1 answer)",
  );
  await expectAccessible(page);
  const csv = await saved(page, button(page, "Export as CSV"), info);
  expect(String(csv.bytes).trim().split("\n")).toEqual([
    "student,id,total,points 1,result 1,remark 1,points 2,result 2,remark 2,notes",
    expect.stringMatching(/^Student B,2,0,0,no answer,,0,no answer,,.*is a PDF/),
    expect.stringMatching(/^Student Ä,1,1,1,pass,.*O\(n\).*,0,incompatible,/),
  ]);

  const opening = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "0 · incompatible" }).click();
  await expect.poll(async () => textOf(await opening)).toBe(halfAt("x"));
});

test("a dropped folder is marked, and a damaged zip is refused", async ({ page }, info) => {
  const folder = info.outputPath("hand-ins");
  for (const name of ["a", "b"]) mkdirSync(`${folder}/${name}`, { recursive: true });
  writeFileSync(`${folder}/a/half.tup`, halfAt("x + 1"));
  writeFileSync(`${folder}/Thumbs.db`, "\0");
  await page.goto("./#mark");
  const file = (name: string, text: string) => ({ name, mimeType: "", buffer: Buffer.from(text) });
  await pick(page, "Choose the sheet…", file("week.md", SHEET));
  await drop(page, [folder]);
  await expect(page.getByRole("table", { name: "By student" }).locator("tbody tr")).toHaveText([
    /a\s+3\s+0 · no answer\s+3 · pass/,
    /b\s+The folder is empty\./,
  ]);
  await pick(page, "Choose a zip…", file("cut.zip", "PK\x03\x04"));
  await expect(page.getByRole("alert")).toContainText("cut.zip: This zip is damaged or cut off.");
  await expect(page.getByRole("table")).toHaveCount(0);
});
