import { expect } from "@playwright/test";
import { test } from "../support/host";
import { codeHash, course, DOUBLE, demo, doubleAt, editorText, expectSearchWorks } from "./support";

const ENDLESS = `# endless\n${DOUBLE}`;

/** Keeps the search of `ENDLESS` from its worker, so that it lasts however fast the core is. */
function holdEndlessSearches() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (message.name !== "prove" || !message.args[0].includes("endless")) post.call(this, message);
  };
}

test("twenty share their workers, and stopping one search leaves the others", async ({
  page,
  host,
}) => {
  await page.addInitScript(holdEndlessSearches);
  const body = demo(ENDLESS).repeat(2) + demo(doubleAt("x + 1")).repeat(17) + demo(DOUBLE);
  await page.goto((await host(course(body))).origin);
  const demos = page.locator("tuplab-demo");
  await expect(demos.first().getByRole("status")).toBeVisible();
  await expect(demos.last().locator("tuplab-playground")).toHaveCount(0);
  for (let index = 2; index < 19; index++) {
    await demos.nth(index).scrollIntoViewIfNeeded();
    await expect(demos.nth(index).getByRole("status")).toContainText("O(n)");
  }
  // One checks, and one gives advice.
  await expect.poll(() => page.workers().length).toBe(2);

  const button = (index: number, name: string) =>
    demos.nth(index).getByRole("button", { name, exact: true });
  for (const index of [0, 1]) await button(index, "Search").click();
  await expect.poll(() => page.workers().length).toBe(4);
  await button(0, "Stop").click();
  await expect.poll(() => page.workers().length).toBe(3);
  await expect(button(0, "Stop")).toBeDisabled();
  await expect(button(1, "Stop")).toBeEnabled();
  await demos.last().scrollIntoViewIfNeeded();
  await expectSearchWorks(demos.last());
});

test("neither styles nor keys leak in or out", async ({ page, host }) => {
  const style = `<style>* { font: italic 40px cursive !important; color: red !important;
    letter-spacing: 9px; text-transform: uppercase; --ink: red }</style>
    <script>keys = 0; document.addEventListener("keydown", () => keys++)</script>`;
  await page.goto((await host(course(style + demo(doubleAt("x + 1"))))).origin);
  const status = page.getByRole("status");
  await expect(status).toContainText("O(n)");
  await expect(page.getByRole("link")).toHaveCSS("letter-spacing", "normal");
  await expect(status).toHaveCSS("letter-spacing", "normal");
  await expect(status).toHaveCSS("text-transform", "none");
  await expect(page.locator(".cm-content")).not.toHaveCSS("color", "rgb(255, 0, 0)");
  await page.locator(".cm-content").pressSequentially("# n");
  expect(
    await page.evaluate("[keys, document.styleSheets.length, document.adoptedStyleSheets.length]"),
  ).toEqual([0, 1, 0]);
});

test("attributes choose the views, start term, theme and lock", async ({ page, host }) => {
  const attributes = 'views="derivation proof" start="dbl 3" theme="dark" locked';
  await page.goto((await host(course(demo(DOUBLE, attributes)))).origin);
  await expect(page.getByRole("tab")).toHaveText(["Derivation", "Proof"]);
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Derivation");
  await expect(page.getByLabel("Start term")).toHaveValue("dbl 3");
  await expect(page.locator("tuplab-playground")).toHaveCSS("color-scheme", "dark");
  await page.locator(".cm-line").nth(1).getByText("dbl").click();
  await page.keyboard.type("oops");
  expect(await editorText(page)).not.toContain("oops");
});

test("the problem may be the element's own text, as editors write it", async ({ page, host }) => {
  const script = '<script src="/tuplab/tuplab.js"></script>';
  const body = `<tuplab-demo>\n    vars x<br>\n    f x -&gt; x\n\n    [f] x = &lt;1, x>\n  </tuplab-demo>`;
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto((await host(course(body + script))).origin);
  expect(await editorText(page)).toBe("vars x\nf x -> x\n\n[f] x = <1, x>");
  await page.locator("tuplab-demo").evaluate((element, text) => {
    element.textContent = text;
  }, doubleAt("x^2 + 1"));
  await expect(page.getByRole("status")).toContainText("O(n²)");
  expect(errors).toEqual([]);
});

test("an author's mistakes are named", async ({ page, host }) => {
  const mistakes = {
    "<tuplab-demo>[f] x = <x + 1, x></tuplab-demo>": 'took "<x" in this problem for HTML',
    "<tuplab-demo>[f] x = <?, x></tuplab-demo>": 'took "<?, x" in this problem for HTML',
    [demo(DOUBLE, 'views="prof"')]: 'no view "prof"',
    [demo(DOUBLE, 'bound="n"')]: "The bound is a degree",
  };
  const site = await host(
    course(
      Object.keys(mistakes)
        .map((one) => `<div>${one}</div>`)
        .join(""),
    ),
  );
  await page.goto(site.origin);
  await expect(page.getByRole("alert")).toContainText(Object.values(mistakes));
  await page.goto(`${site.origin}/tuplab/embed.html#z=1.eNpL`);
  await expect(page.getByRole("alert")).toContainText("cut off");
});

test("an exercise hides Search and tells the host each result", async ({ page, host }) => {
  const listener = `<script>results = [];
    addEventListener("tuplab-result", (event) => results.push(event.detail))</script>`;
  await page.goto((await host(course(listener + demo(DOUBLE, 'bound="1"')))).origin);
  const latest = () => page.evaluate("results.at(-1)");
  await expect.poll(latest).toMatchObject({ passed: false });
  await expect(page.getByRole("button", { name: "Search" })).toHaveCount(0);
  await expect(page.getByRole("link")).toHaveCount(0);

  await page.locator(".cm-content").press("Control+End");
  await page.keyboard.insertText(`\n${doubleAt("x^2 + 1").slice(DOUBLE.length).trim()}`);
  await expect.poll(latest).toMatchObject({ passed: false, outcome: "bound_too_high", degree: 2 });
  await page.keyboard.press("Shift+Home");
  await page.keyboard.insertText("[dbl] x = <x + 1, 2*x>");
  await expect.poll(latest).toMatchObject({ passed: true, text: doubleAt("x + 1").trim() });
});

test("an exercise in an iframe posts its result", async ({ page, host }) => {
  const body = `<script>results = []; addEventListener("message", ({ data }) =>
      data.type === "tuplab-result" && results.push(data))</script>
    <iframe sandbox="allow-scripts" src="/tuplab/embed.html#bound=1&${codeHash(doubleAt("x + 1"))}"></iframe>`;
  await page.goto((await host(course(body))).origin);
  await expect
    .poll(() => page.evaluate("results.at(-1)"))
    .toMatchObject({ passed: true, degree: 1 });
});
