import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

/** Every test also fails on an uncaught error, and on a request to another origin. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      const url = request.url().replace(/^blob:/, "");
      if (!url.startsWith(baseURL ?? "") && !url.startsWith("data:")) faults.push(url);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

type Scope = Page | Locator;

export const example = (name: string) =>
  readFileSync(new URL(`../../examples/${name}.tup`, import.meta.url), "utf8");

export const status = (scope: Scope) => scope.getByRole("status");
export const editor = (scope: Scope) => scope.getByRole("textbox", { name: "Rules and tuples" });
export const panel = (scope: Scope) => scope.getByRole("tabpanel");
export const button = (scope: Scope, name: string) =>
  scope.getByRole("button", { name, exact: true });

export const textOf = (scope: Scope) =>
  scope.locator("tuplab-playground").evaluate((playground) => playground.text);

export async function verdictArrives(scope: Scope) {
  await expect(status(scope)).toHaveText(/^(?!\s*(Checking|Searching))\s*\S/);
}

/** Opens the page, on a text if one is given. */
export async function open(page: Page, text?: string) {
  await page.goto(text === undefined ? "./" : `./#code=${encodeURIComponent(text)}`);
  await verdictArrives(page);
}

/** Pastes over the whole text. */
export async function paste(scope: Scope, text: string) {
  await editor(scope).press("ControlOrMeta+a");
  await editor(scope).evaluate((node, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    node.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

export async function typeAtEnd(scope: Scope, keys: string) {
  await editor(scope).press("ControlOrMeta+End");
  await editor(scope).pressSequentially(keys);
}

export async function show(scope: Scope, tab: string) {
  await scope.getByRole("tab", { name: tab }).click();
}

export async function run(scope: Scope, term: string) {
  await scope.getByRole("textbox", { name: "Start term" }).fill(term);
  await button(scope, "Run").click();
}

export async function search(scope: Scope) {
  await button(scope, "Search").click();
  await verdictArrives(scope);
}

export async function choose(page: Page, item: string) {
  await button(page, "More").click();
  await button(page, item).click();
}

export async function openExample(page: Page, title: string) {
  await button(page, "Examples").click();
  await page.getByRole("dialog").getByText(title, { exact: true }).click();
}

/**
 * Lets a test hold back or break the calls to the core: `window.intercept[name]` gets the worker,
 * and a function that sends the call on.
 */
export async function interceptCalls(page: Page) {
  await page.addInitScript(() => {
    window.intercept = {};
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      const send = () => post.call(this, message);
      (window.intercept[message.name] ?? send)(this, send);
    };
  });
}
