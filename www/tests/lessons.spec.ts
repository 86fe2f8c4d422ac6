import { readdirSync, readFileSync } from "node:fs";
import { parseLesson } from "../src/lessons/parse";
import {
  button,
  editor,
  expect,
  paste,
  status,
  test,
  textOf,
  verdictArrives,
} from "./support/playground";

const folder = new URL("../lessons/", import.meta.url);
const LESSONS = readdirSync(folder).map((name) =>
  parseLesson(name, readFileSync(new URL(name, folder), "utf8")),
);

async function openExercise(page, { id }) {
  await page.goto(`./#lesson=${id}`);
  const exercise = page.locator("tuplab-exercise");
  await expect(status(exercise)).toContainText("Not yet");
  return exercise;
}

for (const lesson of LESSONS) {
  test(`${lesson.title}: a wrong answer, the hints, and the solution`, async ({ page }) => {
    const { solution, hints } = lesson.exercise;
    const exercise = await openExercise(page, lesson);
    const figure = page.locator("article > .figure");
    await verdictArrives(figure);
    await expect(status(figure)).not.toContainText("error");
    await expect(figure.getByRole("alert")).toHaveCount(0);
    await expect(button(exercise, "Search")).toHaveCount(0);

    await paste(exercise, solution.replace(/<[^<,]*(,[^<]*)$/, "<0$1"));
    await expect(exercise.getByRole("group", { name: "Counterexample" })).toBeVisible();
    await expect(status(exercise)).toContainText("Not yet");

    for (const _ of hints) await exercise.getByRole("button", { name: "hint" }).click();
    await expect(exercise.locator(".text li")).toHaveCount(hints.length);
    await button(exercise, "Show a solution").click();
    await expect(status(exercise)).toContainText("Solved");
    await button(exercise, "Run").click();
    await expect(exercise).toContainText(/step 0 of [1-9]/);
  });
}

test("a typed answer is marked, kept, and ticked off in the list", async ({ page }) => {
  const exercise = await openExercise(page, LESSONS[0]);
  await exercise.locator(".tup-hole").click({ position: { x: 1, y: 5 } });
  await page.keyboard.press("Delete");
  await page.keyboard.type("2x + 7");
  await expect(status(exercise)).toContainText("Solved");
  await page.reload();
  await expect(status(exercise)).toContainText("Solved");
  await page.getByRole("link", { name: "Next:" }).click();
  await expect(page.getByRole("heading", { name: LESSONS[1].title })).toBeFocused();
  await page.getByRole("link", { name: "Lessons" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "solved" })).toContainText([
    LESSONS[0].title,
  ]);
});

test("a compatible answer with too high a bound does not pass", async ({ page }) => {
  const exercise = await openExercise(page, LESSONS[0]);
  await paste(exercise, LESSONS[0].exercise.text.replace("?", "x^2 + 1"));
  await expect(status(exercise)).toContainText(/Not yet.*O\(n²\)/s);
});

test("the rules of an exercise can be neither edited nor added to", async ({ page }) => {
  const { text, solution } = LESSONS[0].exercise;
  const exercise = await openExercise(page, LESSONS[0]);
  await exercise.locator(".locked").first().click();
  await editor(exercise).press("Backspace");
  await expect(exercise).toContainText("The rules are locked.");
  expect(await textOf(exercise)).toBe(text);
  await paste(exercise, `${solution}dbl (s 0) -> 0\n`);
  await expect(status(exercise)).toContainText(/Not yet.*rule/s);
});
