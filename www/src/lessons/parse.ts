/**
 * Reads a lesson from www/lessons/. Its blocks are parted by blank lines:
 *
 * - `# Title`, then paragraphs with `$formula$`, `*emphasis*` and code in backquotes;
 * - lines that start with `$$`, for displayed formulas;
 * - a fence `demo views=a,b start=term`, for a live figure;
 * - `## Exercise`, the task, a fence `exercise bound=k start=term` that holds the rules, the
 *   starting tuples and a solution, parted by `---`, and last a list of hints.
 */

import { isViewName, type ViewName } from "../playground/work";

export type Block =
  | { kind: "paragraph"; text: string }
  | { kind: "formulas"; lines: string[] }
  | { kind: "demo"; text: string; views: ViewName[]; start: string };

export interface Exercise {
  task: string;
  /** The whole text that the student starts from. */
  text: string;
  solution: string;
  bound: number;
  start: string;
  hints: string[];
}

export interface Lesson {
  id: string;
  title: string;
  blocks: Block[];
  exercise: Exercise;
}

const FENCE = /^```\w+ \w+=(\S+)(?: start=(.*))?\n([\s\S]*?)```$/;

function splitBlocks(source: string): string[] {
  return source.match(/^```[\s\S]*?^```|^.+(?:\n.+)*/gm) ?? [];
}

function parseBlock(source: string): Block {
  const [, views, start = "", text = ""] = FENCE.exec(source) ?? [];
  if (views) return { kind: "demo", text, start, views: views.split(",").filter(isViewName) };
  if (!source.startsWith("$$")) return { kind: "paragraph", text: source };
  return { kind: "formulas", lines: source.split("\n").map((line) => line.slice(2).trim()) };
}

function parseExercise(source: string): Exercise {
  const [task = "", fence = "", list = ""] = splitBlocks(source);
  const [, bound, start = "", body = ""] = FENCE.exec(fence) ?? [];
  const [rules, tuples, solution] = body.split("---\n");
  return {
    task,
    text: `${rules}\n${tuples}`,
    solution: `${rules}\n${solution}`,
    bound: Number(bound),
    start,
    hints: list.split("\n").map((line) => line.slice(2)),
  };
}

/** `path` ends in a name like `01-counting-steps.md`, whose number only gives the order. */
export function parseLesson(path: string, source: string): Lesson {
  const [body = "", exercise = ""] = source.replaceAll("\r", "").split("## Exercise");
  const [heading = "", ...blocks] = splitBlocks(body);
  return {
    id: path.replace(/^.*\d+-|\.md$/g, ""),
    title: heading.slice(2),
    blocks: blocks.map(parseBlock),
    exercise: parseExercise(exercise),
  };
}
