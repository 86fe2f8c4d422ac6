import { readdirSync, readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import type { SheetExercise } from "../../src/core";

const folder = new URL("../../lessons/", import.meta.url);

export const LESSONS: { id: string; title: string }[] = readdirSync(folder).map((name) => ({
  id: name.replace(/^\d+[a-z]?-|\.md$/g, ""),
  title: /^# (.*)/m.exec(readFileSync(new URL(name, folder), "utf8"))?.[1] ?? "",
}));

/** The text, solution and hints of a `<tuplab-exercise>`, as the core read them. */
export function exerciseOf(element: Locator): Promise<SheetExercise> {
  return element.evaluate((node) => Reflect.get(node, "exercise"));
}
