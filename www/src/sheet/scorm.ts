/** Keeps a sheet's score and answers in a course platform, by SCORM 1.2. */

import type { ReactiveControllerHost } from "lit";
import { browserStore } from "../app/storage";
import { quick } from "../core";
import { unpack } from "../links/fragment";
import { Latest } from "../playground/latest";
import { nameFrom } from "./kept";
import type { Workbook } from "./workbook";

/** The characters of `cmi.suspend_data` that every platform holds. */
const MOST_DATA = 4096;
/** Each report is a request to the platform, so a burst of keys makes one. */
const PAUSE_MS = 700;

interface Api {
  LMSInitialize(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
  LMSCommit(empty: ""): string;
  LMSFinish(empty: ""): string;
}

/** The platform puts it on a window above this one, or above the one that opened this. */
function findApi(): Api | undefined {
  for (const start of [window, window.top?.opener] as (Window | null)[]) {
    for (let at = start; at; at = at.parent === at ? null : at.parent) {
      try {
        const api: Api | undefined = Reflect.get(at, "API");
        if (api) return api;
      } catch {
        // A window of another origin; the platform may still be above it.
      }
    }
  }
  return undefined;
}

/** Some platforms answer with a Boolean, and not with the word. */
const isTrue = (answer: unknown): boolean => String(answer) === "true";

/** The texts in `cmi.suspend_data`, by the number of their exercise. */
async function textsIn(data: string): Promise<Map<number, string>> {
  return new Map(data ? (await quick("readAnswers", await unpack(data)))?.texts : []);
}

export class Gradebook {
  /** The platform's name for the student. Students may share a browser. */
  readonly student: string = "";

  readonly #api: Api | undefined;
  /** What is wrong with the last report, if anything. */
  readonly #report: Latest<string>;
  /** Why nothing is reported at all. */
  #fault = "";

  constructor(host: ReactiveControllerHost) {
    this.#report = new Latest(host);
    const api = findApi();
    if (!api || !isTrue(api.LMSInitialize(""))) {
      this.#fault = "No course platform answers, so it gets neither your score nor your answers.";
      return;
    }
    this.#api = api;
    this.student = api.LMSGetValue("cmi.core.student_id");
    api.LMSSetValue("cmi.core.exit", "suspend");
    window.addEventListener("beforeunload", (event) => {
      if (this.#report.pending) event.preventDefault();
    });
    window.addEventListener("pagehide", () => api.LMSFinish(""), { once: true });
  }

  /** What the student must be told; empty while the platform has everything. */
  get trouble(): string {
    return this.#fault || this.#report.failure || this.#report.value || "";
  }

  /** Puts in the platform's answers, and from then on reports each change. */
  async resume(workbook: Workbook): Promise<void> {
    const api = this.#api;
    if (!api) return;
    const key = `reported.${nameFrom(workbook.sheet.title, this.student)}`;
    const data = api.LMSGetValue("cmi.suspend_data");
    try {
      await merge(workbook, data, String(browserStore.read(key) ?? ""));
    } catch {
      this.#fault =
        "The answers in the course platform cannot be read. It keeps them as they are, and gets no new ones.";
      return;
    }
    browserStore.write(key, data);
    workbook.addEventListener("change", () =>
      this.#report.ask(() => report(api, workbook, key), PAUSE_MS),
    );
  }
}

/**
 * `known` is the platform's data as this browser last saw it. Whichever side has changed an answer
 * since then is right; if both have, the browser's text is set aside.
 */
async function merge({ answers }: Workbook, data: string, known: string): Promise<void> {
  const [theirs, before] = await Promise.all([textsIn(data), textsIn(known)]);
  for (const [index, answer] of answers.entries()) {
    const [text = "", old = ""] = [theirs.get(index + 1), before.get(index + 1)];
    const ours = answer.text?.trimEnd() ?? "";
    // A browser that has no answer may have lost it, so that is never taken for a change.
    if ((ours && text === old) || ours === text.trimEnd()) continue;
    if (!ours || ours === old.trimEnd()) answer.write(text || undefined);
    else answer.supersede(text || undefined);
  }
}

/** Returns what went wrong, or nothing. `key` is where the browser notes what the platform has. */
async function report(api: Api, workbook: Workbook, key: string): Promise<string> {
  const data = await quick("packLink", await workbook.write());
  const fits = data.length <= MOST_DATA;
  const { points, most, isSettled } = workbook.progress;
  const values: [string, string][] = fits ? [["cmi.suspend_data", data]] : [];
  if (isSettled) {
    values.push(
      ["cmi.core.score.min", "0"],
      ["cmi.core.score.max", "100"],
      ["cmi.core.score.raw", String(Math.round((10_000 * points) / (most || 1)) / 100)],
      ["cmi.core.lesson_status", points === most ? "completed" : "incomplete"],
    );
  }
  const taken = values.map(([name, value]) => isTrue(api.LMSSetValue(name, value)));
  const isWhole = !fits || api.LMSGetValue("cmi.suspend_data") === data;
  if (!isTrue(api.LMSCommit("")) || taken.includes(false) || !isWhole) {
    return "The course platform did not take your latest score and answers.";
  }
  if (!fits) {
    return `Your answers are too long for the course platform (${data.length} characters when packed, and it holds ${MOST_DATA}). It has your score, but not your latest answers.`;
  }
  browserStore.write(key, data);
  return "";
}
