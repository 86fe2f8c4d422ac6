import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { test } from "../support/host";
import { button, textOf } from "../support/playground";
import { answer, doubleAt, exercise, halfAt, SHEET, saved, write } from "./support";

const RUN_TIME = new URL("../../node_modules/scorm-again/dist/scorm12.min.js", import.meta.url);

interface Cmi {
  suspend_data?: string;
  core: { student_id: string; lesson_status?: string; exit?: string; score?: { raw: string } };
}

/** A platform that runs scorm-again on the record in `cmi`, and notes each commit and error. */
function platform(cmi: Cmi, launch: string): string {
  return `<!doctype html><meta charset="utf-8"><script src="/scorm12.js"></script><script>
    window.API = new Scorm12API({ logLevel: 5 });
    API.loadFromJSON(${JSON.stringify(cmi)});
    window.errors = [];
    const set = API.LMSSetValue.bind(API);
    API.LMSSetValue = (...args) => set(...args) === "true" ? "true" : (errors.push(args), "false");
    API.on("LMSCommit", () => (window.record = API.renderCMIToJSONObject().cmi));
  </script><iframe src="/package/${launch}" width="1200" height="700"></iframe>`;
}

const record = (page: Page): Promise<Cmi | undefined> =>
  page.evaluate(() => Reflect.get(window, "record"));

async function expectScore(page: Page, raw: string): Promise<Cmi> {
  await expect.poll(async () => (await record(page))?.core.score?.raw).toBe(raw);
  expect(await page.evaluate(() => Reflect.get(window, "errors"))).toEqual([]);
  const cmi = (await record(page)) as Cmi;
  expect(cmi.suspend_data?.length).toBeLessThanOrEqual(4096);
  return cmi;
}

test("the SCORM package reports its score, resumes, and tells when it is full", async ({
  page,
  host,
}, info) => {
  await write(page, SHEET);
  await button(page, "Hand out…").click();
  const files = unzipSync((await saved(page, button(page, "SCORM 1.2 package"), info)).bytes);
  const [title, launch = ""] = await page.evaluate((xml) => {
    const manifest = new DOMParser().parseFromString(xml, "text/xml");
    const resource = manifest.querySelector("resource[*|scormtype=sco]");
    return [
      manifest.querySelector("item title")?.textContent,
      resource?.getAttribute("href") ?? "",
    ];
  }, strFromU8(files["imsmanifest.xml"]));
  expect(title).toBe("Week 1 & <b>");
  const pages: Record<string, string> = {
    "/scorm12.js": readFileSync(RUN_TIME, "utf8"),
    [`/package/${launch}`]: strFromU8(files[launch]),
  };
  const sheet = page.frameLocator("iframe");
  const enter = async (origin: string, student_id: string, suspend_data = ""): Promise<void> => {
    pages["/index.html"] = platform({ suspend_data, core: { student_id } }, launch);
    await page.goto(origin);
  };

  const first = await host({ pages });
  await enter(first.origin, "one");
  await answer(sheet, 0, doubleAt("x + 1"));
  const { suspend_data, core } = await expectScore(page, "25");
  expect(core).toMatchObject({ lesson_status: "incomplete", exit: "suspend" });

  // The next student at this browser sees nothing of the first.
  await enter(first.origin, "two");
  await expectScore(page, "0");

  // Another origin has no storage of the first's, like another computer.
  const second = await host({ pages });
  await enter(second.origin, "one", suspend_data);
  await expectScore(page, "25");
  expect(await textOf(exercise(sheet, 0))).toBe(doubleAt("x + 1"));

  const noise = (_: unknown, line: number): string =>
    `# ${createHash("sha512").update(String(line)).digest("base64")}\n`;
  const long = halfAt("x + 1") + Array.from({ length: 60 }, noise).join("");
  await answer(sheet, 1, long);
  await expect(sheet.getByRole("alert")).toContainText("too long for the course platform");
  expect(await expectScore(page, "100")).toMatchObject({
    suspend_data,
    core: { lesson_status: "completed" },
  });
  await enter(second.origin, "one", suspend_data);
  await expectScore(page, "100");
  expect(await textOf(exercise(sheet, 1))).toBe(long);

  await page.goto(`${second.origin}/package/${launch}`);
  await expect(page.getByRole("alert")).toContainText("No course platform answers");
});
