import AxeBuilder from "@axe-core/playwright";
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
  show,
  status,
  test,
} from "./support/playground";

/** Each scene starts where the one before it ends. */
const SCENES = {
  "the first screen": (page) => open(page),
  derivation: async (page) => {
    await show(page, "Derivation");
    await expect(page.locator(".tree")).toBeVisible();
  },
  growth: async (page) => {
    await show(page, "Growth");
    await panel(page).getByText("The worst term of each size").click();
  },
  "a search": async (page) => {
    await paste(page, example("doubling"));
    await show(page, "Solver");
    await search(page);
    await panel(page).getByText("Settings").click();
  },
  "a counterexample": async (page) => {
    await paste(page, example("bug-in-append"));
    await show(page, "Proof");
    await expect(button(page, "See its derivation")).toBeVisible();
  },
  errors: async (page) => {
    await paste(page, "vars x\nf (s x -> f x\n");
    await expect(status(page)).toContainText("error");
  },
  gallery: (page) => button(page, "Examples").click(),
  help: async (page) => {
    await button(page, "Close").click();
    await choose(page, "Help");
  },
  "the list of lessons": async (page) => {
    await button(page, "Close").click();
    await page.getByRole("link", { name: "Lessons" }).click();
  },
  "a lesson": async (page) => {
    await page.getByRole("link", { name: "Two size components" }).click();
    await button(page, "Hint").click();
    await expect(page.locator(".tree")).toBeVisible();
  },
};

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 360],
] as const) {
  test(`no serious fault and no sideways scrolling: ${colorScheme}, ${width} px`, async ({
    page,
  }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    for (const [scene, enter] of Object.entries(SCENES)) {
      await enter(page);
      await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
      const { violations } = await new AxeBuilder({ page })
        .options({ resultTypes: ["violations"] })
        .analyze();
      const serious = violations.filter(
        ({ impact }) => impact === "serious" || impact === "critical",
      );
      const found = serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      expect.soft(found, scene).toEqual([]);
      expect
        .soft(await page.evaluate(() => document.documentElement.scrollWidth), scene)
        .toBe(width);
    }
  });
}

test("the keyboard leaves the editor, reaches the tabs and unfolds a rule", async ({ page }) => {
  await open(page, example("addition"));
  await editor(page).focus();
  for (const next of [
    button(page, "Search"),
    page.getByLabel("Question"),
    page.getByRole("textbox", { name: "Start term" }),
    button(page, "Run"),
    page.getByRole("tab", { name: "Proof" }),
  ]) {
    await page.keyboard.press("Tab");
    await expect(next).toBeFocused();
  }
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByRole("tabpanel", { name: "Solver" })).toBeVisible();
  for (const key of ["Home", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("heading", { name: "Left side" })).toBeVisible();
});

test("a chosen theme outlasts a reload", async ({ page }) => {
  await open(page);
  await choose(page, "Dark theme");
  await page.reload();
  await expect(page.locator("tuplab-playground")).toHaveCSS("color-scheme", "dark");
});
