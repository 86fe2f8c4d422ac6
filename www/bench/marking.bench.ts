/** Marks a class on the page: 300 students, with an answer to each of the sample's five exercises. */

import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { pick } from "../tests/homework/support";
import { button, expect, status, test } from "../tests/support/playground";

const STUDENTS = 300;
const SAMPLE = readFileSync(new URL("../sheets/week-3.md", import.meta.url), "utf8");
const SOLUTIONS = [...SAMPLE.matchAll(/^```exercise.*\n([^`]*?)---\n[^`]*?---\n([^`]*)```/gm)].map(
  ([, rules, tuples]) => `${rules}\n${tuples}`,
);

/** No two students have the same text, and a third of the answers have a cost that is too low. */
function answersOf(student: number): string {
  const texts = SOLUTIONS.map((solution, index) => {
    const cost = (student + index) % 3 ? `<${student + 1} + ` : `<${student + 1}/1000*`;
    return `=== Exercise ${index + 1} ===\n${solution.replace(/<(?=[^<]*$)/, cost)}`;
  });
  return `Tuplab answers: Week 3: lists\n${texts.join("")}=== End ===\n`;
}

test("marking a class", async ({ page }) => {
  const files = Array.from({ length: STUDENTS }, (_, student) => [
    `Student ${student}_${student}_assignsubmission_file/answers.txt`,
    strToU8(answersOf(student)),
  ]);
  const buffer = Buffer.from(zipSync(Object.fromEntries(files)));
  await page.goto("./#mark");
  await button(page, "Use the one in the editor").click();
  await expect(page.getByText("with 5 exercises")).toBeVisible();

  const start = performance.now();
  await pick(page, "Choose a zip…", { name: "class.zip", mimeType: "application/zip", buffer });
  await expect(page.locator(`progress[max="${STUDENTS}"]`)).toBeVisible();
  await status(page).waitFor({ timeout: 0 });
  const seconds = (performance.now() - start) / 1000;

  await expect(status(page)).toContainText(`Marked ${STUDENTS} students.`);
  await expect(page.locator("a.holds")).toHaveCount((2 * 5 * STUDENTS) / 3);
  await expect(page.locator("a.fails")).toHaveCount((5 * STUDENTS) / 3);
  console.log(
    `${STUDENTS} students, 5 answers each, from the zip to the table: ${seconds.toFixed(1)} s`,
  );
});
