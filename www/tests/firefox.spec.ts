import { expect } from "@playwright/test";
import { launch } from "puppeteer-core";
import { codeHash, course, DOUBLE, demo } from "./embed/support";
import { onPath } from "./support/browser";
import { test } from "./support/host";

const executablePath = process.env.FIREFOX ?? onPath("firefox-esr", "firefox");

test("the main path works in Firefox, on the page and in the element", async ({ host }) => {
  test.skip(!executablePath, "Firefox is not installed");
  test.slow();
  const site = await host(course(demo(DOUBLE)));
  const browser = await launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1280, height: 900 });
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const textOf = (selector: string) =>
      page
        .$$eval(`>>> ${selector}`, (all) => all.map((one) => one.textContent).join())
        .catch(String);
    const press = async (name: string, selector = "button:not([role])") => {
      await expect(async () => {
        const buttons = await page.$$(`>>> ${selector}`);
        const names = await Promise.all(
          buttons.map((it) => it.evaluate((b) => b.textContent?.trim())),
        );
        await buttons[names.indexOf(name)].click();
      }).toPass({ timeout: 15_000 });
    };
    for (const path of [`/tuplab/#${codeHash(DOUBLE)}`, "/"]) {
      await page.goto(site.origin + path);
      await expect.poll(() => textOf("[role=status]")).toContain("No interpretation");
      await press("Search");
      await expect.poll(() => textOf("[role=status]")).toMatch(/[OΘ]\(n\)/);
      await press("Derivation", "[role=tab]");
      await press("Run");
      await expect.poll(() => page.$$(">>> svg text").then((all) => all.length)).toBeGreaterThan(0);
    }
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
