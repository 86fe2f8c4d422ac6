/** The lessons: every file in www/lessons/, in the format of sheets. */

import { browserStore } from "../app/storage";

export interface Lesson {
  /** Stored answers go by it: the file's name, less the number that only gives the order. */
  id: string;
  title: string;
  source: string;
  /** Whether it comes before the lesson that teaches what the checker does. */
  basics: boolean;
}

const BASIC_LESSONS = 3;

export const LESSONS: Lesson[] = Object.entries(
  import.meta.glob<string>("../../lessons/*.md", { query: "?raw", import: "default", eager: true }),
).map(([path, source], index) => ({
  id: path.replace(/^.*\/\d+[a-z]?-|\.md$/g, ""),
  title: /^# (.*)/m.exec(source)?.[1] ?? "",
  source,
  basics: index < BASIC_LESSONS,
}));

export function isSolved({ id }: Lesson): boolean {
  return browserStore.read(`solved.${id}`) === true;
}

export function setSolved({ id }: Lesson): void {
  browserStore.write(`solved.${id}`, true);
}
