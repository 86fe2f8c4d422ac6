import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { DIST, ROOT, test } from "../support/host";
import { codeHash, course, DOUBLE, demo, doubleAt, expectSearchWorks } from "./support";

const fileUrl = (name: string) => pathToFileURL(join(DIST, name)).href;

test("the element and embed.html work from file://", async ({ page }, info) => {
  const file = info.outputPath("course.html");
  writeFileSync(file, course(demo(DOUBLE), fileUrl("tuplab.js")).pages?.["/index.html"] ?? "");
  await page.goto(pathToFileURL(file).href);
  await expectSearchWorks(page);
  await page.goto(`${fileUrl("embed.html")}#${codeHash(DOUBLE)}`);
  await expectSearchWorks(page);
});

test("the script works from a second origin, and fetches nothing more", async ({ page, host }) => {
  const cdn = await host({ folders: { "/v1/": DIST } });
  const script = `${cdn.origin}/v1/tuplab.js`;
  const site = await host(course(demo(DOUBLE), script));
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(site.origin);
  await expectSearchWorks(page);
  expect(requests.filter((url) => url.startsWith("http"))).toEqual([`${site.origin}/`, script]);

  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "playground" }).click();
  const playground = await opened;
  await expect(playground.locator(".cm-content")).toContainText("[dbl]");
  expect(playground.url()).toContain(`${cdn.origin}/v1/`);
});

test("both pages work under a sub-path, with wasm of a wrong MIME type", async ({ page, host }) => {
  const site = await host({ folders: { "/~course/a/": DIST }, types: { ".wasm": "text/plain" } });
  for (const file of ["", "embed.html"]) {
    await page.goto(`${site.origin}/~course/a/${file}#${codeHash(DOUBLE)}`);
    await expectSearchWorks(page);
  }
});

test("a sandboxed iframe works at a fixed height, and tells its own", async ({ page, host }) => {
  const cdn = await host({ folders: { "/": DIST } });
  const frame = `<script>addEventListener("message", (event) => window.told = event.data)</script>
    <iframe sandbox="allow-scripts" width="700" height="200"
      src="${cdn.origin}/embed.html#theme=dark&${codeHash(DOUBLE)}"></iframe>`;
  await page.goto((await host({ pages: { "/index.html": frame } })).origin);
  const inside = page.frameLocator("iframe");
  await expectSearchWorks(inside);
  await expect(async () => {
    const height = await inside.locator("html").evaluate((root) => root.scrollHeight);
    const told = await page.evaluate("window.told");
    expect(told).toEqual({ type: "tuplab-height", height: expect.closeTo(height, -0.5) });
  }).toPass();
});

test("everything works under the policy in the teachers' page", async ({ page, host }) => {
  const manual = readFileSync(join(ROOT, "docs/teachers.md"), "utf8");
  const policy = manual.match(/^Content-Security-Policy: (.*)$/m)?.[1] ?? "default-src 'none'";
  const site = await host({
    ...course(demo(DOUBLE, 'start="dbl 2"')),
    headers: { "Content-Security-Policy": policy },
  });
  const refusals: string[] = [];
  page.on(
    "console",
    (line) => /Content.Security.Policy/i.test(line.text()) && refusals.push(line.text()),
  );
  for (const path of ["/", "/tuplab/embed.html", "/tuplab/"]) {
    await page.goto(`${site.origin}${path}#${codeHash(DOUBLE)}`);
    await expectSearchWorks(page);
    await expect(page.locator(".cm-editor")).toHaveCSS("display", "flex");
    for (const tab of await page.getByRole("tab").all()) await tab.click();
  }
  expect(refusals).toEqual([]);
});

for (const policy of ["worker-src 'none'", "script-src 'self' blob:"]) {
  test(`under ${policy}, the element says what it needs`, async ({ page, host }) => {
    const headers = { "Content-Security-Policy": policy };
    await page.goto((await host({ ...course(demo(DOUBLE)), headers })).origin);
    await expect(page.getByText("allows WebAssembly and workers").first()).toBeVisible();
  });
}

test.describe("with a service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("the site works offline, and still takes a new release", async ({ page, host }) => {
    const pages: Record<string, string> = {};
    const site = await host({ pages, folders: { "/lab/": DIST } });
    await page.goto(`${site.origin}/lab/`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);

    const built = (name: string) => readFileSync(join(DIST, name), "utf8");
    pages["/lab/index.html"] = built("index.html").replace("<title>", "<title>Newer ");
    pages["/lab/sw.js"] = built("sw.js").replace(/\b[0-9a-f]{16}\b/, "newer");
    await page.reload();
    await expect(page).toHaveTitle(/^Newer/);
    await page.evaluate(async () => (await navigator.serviceWorker.ready).update().then(() => {}));
    await expect
      .poll(() =>
        page.evaluate(async () => {
          const { installing, waiting } = await navigator.serviceWorker.ready;
          return !installing && !waiting && (await caches.keys()).length;
        }),
      )
      .toBe(2);

    site.close();
    await page.goto(`${site.origin}/lab/embed.html#${codeHash(doubleAt("x + 1"))}`);
    await expect(page.getByRole("status")).toContainText("O(n)");
    await page.goto(`${site.origin}/lab/?week=3#${codeHash(DOUBLE)}`);
    await expect(page).toHaveTitle(/^Newer/);
    await expectSearchWorks(page);
  });
});
