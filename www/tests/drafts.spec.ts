import {
  button,
  choose,
  example,
  expect,
  open,
  openExample,
  paste,
  run,
  status,
  test,
  textOf,
  typeAtEnd,
  verdictArrives,
} from "./support/playground";

const DRAFT = "# Mine\nvars x\nf (s x) -> f x\n";

async function startDraft(page) {
  await open(page);
  await paste(page, DRAFT);
}

async function textAfterReload(page) {
  await page.reload();
  await verdictArrives(page);
  return textOf(page);
}

test("the text, start term and view survive a reload", async ({ page }) => {
  await startDraft(page);
  await run(page, "f (s x)");
  expect(await textAfterReload(page)).toBe(DRAFT);
  await expect(page.locator(".current")).toHaveText("f (s x)");
});

test("a stored draft of version 1 keeps opening, and junk beside it does no harm", async ({
  page,
}) => {
  await page.addInitScript((text) => {
    const draft = { text, start: "", view: "proof", edited: true, saved: 1 };
    localStorage.setItem("tuplab.v1.draft.a", JSON.stringify(draft));
    localStorage.setItem("tuplab.v1.draft.b", "{cut off");
    localStorage.setItem("tuplab.v1.draft.c", '{"text": 7, "saved": 9}');
  }, DRAFT);
  await open(page);
  expect(await textOf(page)).toBe(DRAFT);
});

test("opening an example can be undone, and leaves the draft in the list", async ({ page }) => {
  await startDraft(page);
  await openExample(page, "Addition");
  await button(page, "Undo").click();
  expect(await textOf(page)).toBe(DRAFT);
  await openExample(page, "Halving");
  await openExample(page, "Cube");
  expect(await textAfterReload(page)).toBe(example("cube"));
  await choose(page, "Drafts…");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
  await page.getByRole("dialog").getByText("Mine").click();
  expect(await textOf(page)).toBe(DRAFT);
});

test("opening a link can be undone", async ({ page, context }) => {
  await startDraft(page);
  const other = await context.newPage();
  await open(other, example("addition"));
  await button(other, "Undo").click();
  expect(await textAfterReload(other)).toBe(DRAFT);
});

test("edits to a linked text survive a reload", async ({ page }) => {
  await open(page, DRAFT);
  await typeAtEnd(page, "# more");
  expect(await textAfterReload(page)).toBe(`${DRAFT}# more`);
});

test("two tabs that edit one draft keep one each", async ({ page, context }) => {
  await startDraft(page);
  const other = await context.newPage();
  await open(other);
  await typeAtEnd(other, "# two");
  await typeAtEnd(page, "# one");
  await typeAtEnd(other, "!");
  expect(await textAfterReload(page)).toBe(`${DRAFT}# one`);
  expect(await textAfterReload(other)).toBe(`${DRAFT}# two!`);
});

test("full storage is reported, and the stored draft stays", async ({ page }) => {
  await startDraft(page);
  await page.evaluate(() => {
    for (let size = 2 ** 22, key = 0; size >= 1; key += 1) {
      try {
        localStorage.setItem(`filler${key}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await paste(page, `${example("numbers-and-lists")}# more`);
  await expect(page.getByRole("alert").first()).toContainText("storage is full or forbidden");
  await expect(status(page)).toContainText("O(n²)");
  page.on("dialog", (dialog) => dialog.accept());
  expect(await textAfterReload(page)).toBe(DRAFT);
});

test("the page works where storage is forbidden, and says so at the first edit", async ({
  page,
}) => {
  await page.addInitScript(() => {
    for (const area of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, area, {
        get() {
          throw new DOMException("Forbidden", "SecurityError");
        },
      });
    }
  });
  await open(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await paste(page, example("addition"));
  await expect(status(page)).toContainText("O(n)");
  await expect(page.getByRole("alert")).toContainText("Save them as a file");
});
