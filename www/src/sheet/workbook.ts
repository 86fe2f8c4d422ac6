/** One student's answers to one sheet. */

import { type Answers, type Mark, quick, type Sheet } from "../core";
import { download, fileName } from "../playground/download";
import { KeptAnswer, nameFrom, type Shelf } from "./kept";

export interface Progress {
  points: number;
  most: number;
  /** Whether every answer, as it now stands, has been marked. */
  isSettled: boolean;
}

/** It fires `change` when an answer or its mark changes. */
export class Workbook extends EventTarget {
  readonly sheet: Sheet;
  readonly answers: KeptAnswer[];
  readonly #marks = new Map<number, { passed: boolean; text: string }>();

  /** An answer goes by its exercise's text, so it outlasts a change to the prose or the order. */
  constructor(sheet: Sheet, shelf: Shelf, student = "") {
    super();
    this.sheet = sheet;
    this.answers = sheet.exercises.map(({ text }, index) => {
      const twins = sheet.exercises.slice(0, index).filter((other) => other.text === text);
      const answer = new KeptAnswer(nameFrom(sheet.title, text, twins.length, student), shelf);
      answer.addEventListener("change", () => this.dispatchEvent(new Event("change")));
      return answer;
    });
  }

  record(index: number, mark: Mark & { text: string }): void {
    this.#marks.set(index, mark);
    this.dispatchEvent(new Event("change"));
  }

  isSolved(index: number): boolean {
    return this.#marks.get(index)?.passed === true;
  }

  get progress(): Progress {
    const progress = { points: 0, most: 0, isSettled: true };
    for (const [index, { points, text }] of this.sheet.exercises.entries()) {
      progress.most += points;
      progress.points += this.isSolved(index) ? points : 0;
      progress.isSettled &&= this.#marks.get(index)?.text === (this.answers[index]?.text ?? text);
    }
    return progress;
  }

  /** All answers as one text. */
  write(): Promise<string> {
    // A tab that was asleep has not heard of the changes in another.
    for (const answer of this.answers) answer.follow();
    const texts = this.answers.map(({ text }) => text ?? "");
    return quick("writeAnswers", this.sheet.title, texts);
  }

  async save(): Promise<void> {
    // Saving is the way out when all else fails, so the texts go out even without the core.
    const plain = (): string => this.answers.map(({ text }) => text ?? "").join("\n\n");
    download(fileName(this.sheet.title, "sheet", "-answers.txt"), await this.write().catch(plain));
  }

  /** Puts in the answers that a file has, and leaves the others. Returns how many there were. */
  open({ texts }: Answers): number {
    const given = texts.filter(([number, text]) => text && this.answers[number - 1]);
    for (const [number, text] of given) {
      const answer = this.answers[number - 1];
      if (answer?.text?.trimEnd() !== text.trimEnd()) answer?.supersede(text);
    }
    return given.length;
  }
}
