import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { DIST, type Site } from "../support/host";

export const DOUBLE = "vars x\ndbl 0 -> 0\ndbl (s x) -> s (s (dbl x))\n";

export function doubleAt(cost: string): string {
  return `${DOUBLE}[0] = <0, 0>\n[s] x = <0, x + 1>\n[dbl] x = <${cost}, 2*x>\n`;
}

export function demo(text: string, attributes = ""): string {
  return `<tuplab-demo ${attributes}><script type="text/plain">${text}</script></tuplab-demo>`;
}

/** A course page, on a host that has dist/ under /tuplab/. */
export function course(body: string, script = "/tuplab/tuplab.js"): Site {
  const page = `<!doctype html><title>Course</title><script src="${script}"></script>${body}`;
  return { pages: { "/index.html": page }, folders: { "/tuplab/": DIST } };
}

export function codeHash(text: string): string {
  return `code=${encodeURIComponent(text)}`;
}

type Scope = Page | FrameLocator | Locator;

/** Presses Search on the doubling system, which needs both kinds of worker, and reads the bound. */
export async function expectSearchWorks(scope: Scope): Promise<void> {
  await scope.getByRole("button", { name: "Search", exact: true }).click();
  await expect(scope.locator(".cm-content")).toContainText("[dbl]");
  await expect(scope.getByRole("status")).toContainText(/[OΘ]\(n\)/);
}

/** The editor's text, line by line. */
export async function editorText(scope: Scope): Promise<string> {
  await scope.locator(".cm-line").first().waitFor();
  return (await scope.locator(".cm-line").allTextContents()).join("\n");
}
