/** What a person has on screen: the part that drafts and links keep. */

export const VIEW_NAMES = ["proof", "derivation", "growth", "search"] as const;

export type ViewName = (typeof VIEW_NAMES)[number];

export type Theme = "auto" | "light" | "dark";

export interface Work {
  text: string;
  /** The start term of the derivation; may be empty. */
  start: string;
  view: ViewName;
}

export function isViewName(name: unknown): name is ViewName {
  return VIEW_NAMES.includes(name as ViewName);
}
