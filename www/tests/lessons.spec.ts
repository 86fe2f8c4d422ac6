import { exerciseOf, LESSONS } from "./support/lessons";
import { button, editor, expect, paste, status, test, textOf } from "./support/playground";

async function openExercise(page, { id }) {
  await page.goto(`./#lesson=${id}`);
  const exercise = page.locator("tuplab-exercise");
  await expect(status(exercise)).toContainText("Not yet");
  return exercise;
}

for (const lesson of LESSONS) {
  test(`${lesson.title}: a wrong answer, the hints, and the solution`, async ({ page }) => {
    const exercise = await openExercise(page, lesson);
    const { solution, hints } = await exerciseOf(exercise);
    const figure = page.locator("tuplab-lesson > .figure").first();
    await expect(figure.locator("[data-rule]").first()).toBeVisible();
    await expect(figure.getByRole("alert")).toHaveCount(0);
    await expect(button(exercise, "Search")).toHaveCount(0);

    const wrong = solution.includes("rewriting full")
      ? solution.replace(/1([^1]*)$/, "0$1")
      : solution.replace(/<[^<,]*(,[^<]*)$/, "<0$1");
    await paste(exercise, wrong);
    const counterexample = exercise.getByRole("group", { name: "Counterexample" });
    await expect(counterexample.or(exercise.getByText("you promised")).first()).toBeVisible();
    await expect(status(exercise)).toContainText("Not yet");

    for (const _ of hints) await exercise.getByRole("button", { name: "hint" }).click();
    await expect(exercise.locator(".text li")).toHaveCount(hints.length);
    await button(exercise, "Show a solution").click();
    await expect(status(exercise)).toContainText("Solved");
    await button(exercise, "Run").click();
    await expect(exercise).toContainText(/Next: /);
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
  await paste(exercise, (await exerciseOf(exercise)).text.replace("?", "x^2 + 1"));
  await expect(status(exercise)).toContainText("Not yet");
  await expect(exercise.locator(".remarks")).toContainText(/O\(n²\).*goal is O\(n\)/s);
});

test("the rules of an exercise can be neither edited nor added to", async ({ page }) => {
  const exercise = await openExercise(page, LESSONS[0]);
  const { text, solution } = await exerciseOf(exercise);
  await exercise.locator(".locked").first().click();
  await editor(exercise).press("Backspace");
  await expect(exercise).toContainText("The rules are locked.");
  expect(await textOf(exercise)).toBe(text);
  await paste(exercise, `${solution}dbl (s 0) -> 0\n`);
  await expect(status(exercise)).toContainText(/Not yet.*rule/s);
});

test("an answer that the first release stored opens whole, with its tick", async ({ page }) => {
  const answer = "# mine ⟨ü⟩\nvars x\ndbl 0 -> 0\n[dbl] x = <x + 1, 2*x>\n";
  await page.goto("./#lesson");
  await page.evaluate((text) => {
    localStorage.setItem("tuplab.v1.answer.counting-steps", JSON.stringify(text));
    localStorage.setItem("tuplab.v1.solved.why-sizes", "true");
  }, answer);
  await page.reload();
  await expect(page.getByRole("listitem").filter({ hasText: "solved" })).toHaveCount(1);
  const exercise = await openExercise(page, { id: "counting-steps" });
  expect(await textOf(exercise)).toBe(answer);
});

test("a solution that was shown is neither kept nor ticked off", async ({ page }) => {
  const exercise = await openExercise(page, LESSONS[0]);
  const { text, hints } = await exerciseOf(exercise);
  await paste(exercise, text.replace("?", "7"));
  for (const _ of hints) await exercise.getByRole("button", { name: "hint" }).click();
  await button(exercise, "Show a solution").click();
  await expect(status(exercise)).toContainText("Solved");
  await page.reload();
  await expect(status(exercise)).toContainText("Not yet");
  expect(await textOf(exercise)).toBe(text.replace("?", "7"));
  await page.getByRole("link", { name: "Lessons" }).click();
  await expect(page.getByRole("link", { name: LESSONS[0].title })).toBeVisible();
  await expect(page.getByRole("listitem").filter({ hasText: "solved" })).toHaveCount(0);
});
