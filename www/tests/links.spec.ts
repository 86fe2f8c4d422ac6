import { deflateSync } from "node:zlib";
import {
  button,
  example,
  expect,
  open,
  paste,
  run,
  status,
  test,
  textOf,
} from "./support/playground";

const short = (text: string) => `#z=1.${deflateSync(text).toString("base64url")}`;

test("Share copies a link with the text, the start term and the view", async ({
  page,
  context,
  browser,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const text = `# 100% & more + 😀\n${example("addition")}`;
  await open(page, text);
  await run(page, "add 1 1");
  await button(page, "Share").click();
  await expect(page.getByText("is copied")).toBeVisible();
  const friend = await browser.newPage();
  await friend.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(friend.locator(".current")).toHaveText("add 1 1");
  expect(await textOf(friend)).toBe(text);
  await friend.close();
});

test("Share shows the link where copying is forbidden", async ({ page }) => {
  await open(page);
  await page.evaluate(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await button(page, "Share").click();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(/z=1\./);
});

test("a link made by hand keeps its plus signs and ampersands", async ({ page }) => {
  const text = "# Q&A, this&that\nvars x\nx + 0 -> x\n";
  await page.goto(`./#code=${encodeURI(text).replace("#", "%23")}`);
  await expect.poll(() => textOf(page)).toBe(text);
});

test("a link followed in an open page replaces the text", async ({ page }) => {
  await open(page);
  await page.goto(`./${short(example("addition"))}`);
  await expect(status(page)).toContainText("O(n)");
});

const BAD_LINKS = [
  ["cut off", short(example("addition")).slice(0, -9), "cut off"],
  ["cut off in an escape", "#code=f%20x%2", "cut off"],
  ["from a later version", "#z=2.abcd", "newer version"],
  ["that unpacks to 20 MB", short("a".repeat(20e6)), "at most 2 MiB"],
];

for (const [name, hash, message] of BAD_LINKS) {
  test(`a link ${name} is refused, and the draft stays`, async ({ page }) => {
    await open(page);
    await paste(page, example("halving"));
    await page.goto("about:blank");
    await page.goto(`./${hash}`);
    await expect(page.getByRole("alert")).toContainText(message);
    expect(await textOf(page)).toBe(example("halving"));
  });
}

test("a shared link has no character at which Markdown would end it", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, example("addition"));
  await run(page, "add (s 0) (s x')");
  await button(page, "Share").click();
  await expect(page.getByText("is copied")).toBeVisible();
  const { hash } = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  expect(hash).toMatch(/^#[\w%=&.-]+$/);
  expect(decodeURIComponent(hash)).toContain("start=add (s 0) (s x')&");
});
