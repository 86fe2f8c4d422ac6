/** What a teacher sets: the same names serve as attributes and as fields of an iframe's URL. */

import { isViewName, type Theme, VIEW_NAMES, type ViewName } from "../playground/work";

export interface Settings {
  /** The tabs, in order; the first is shown. */
  views: ViewName[];
  start: string;
  theme: Theme;
  locked: boolean;
  /** The bound to reach. Setting it makes the demo an exercise. */
  bound: string | undefined;
  /** In an exercise: the methods allowed, and the symbols whose tuples must stay. */
  methods?: string;
  fixed?: string;
  /** The roomy layout of the playground, in place of the compact one. */
  full: boolean;
  /** One slide that scales as a whole, with the editor hidden at first. */
  projector: boolean;
}

export const SETTING_NAMES = [
  "views",
  "start",
  "theme",
  "locked",
  "bound",
  "methods",
  "fixed",
  "full",
  "projector",
] as const;

/** A mistake in an embed, worded for its author. */
export class EmbedError extends Error {
  override readonly name = "EmbedError";
}

export const THEMES: readonly Theme[] = ["auto", "light", "dark"];

function readViews(value: string): ViewName[] {
  const names = new Set(value.split(/[\s,]+/).filter(Boolean));
  const unknown = [...names].find((name) => !isViewName(name));
  if (unknown !== undefined) {
    throw new EmbedError(`There is no view "${unknown}". Choose from ${VIEW_NAMES.join(", ")}.`);
  }
  return names.size > 0 ? [...names].filter(isViewName) : [...VIEW_NAMES];
}

function readTheme(value: string): Theme {
  const theme = THEMES.find((name) => name === (value || "auto"));
  if (theme) return theme;
  throw new EmbedError(`There is no theme "${value}". Choose from ${THEMES.join(", ")}.`);
}

/** The core reads the bounds that are written in words. */
function readBound(value: string | undefined): string | undefined {
  if (value === undefined || /^\d{1,4}$|log|exp|termination/.test(value)) return value;
  throw new EmbedError(`The bound is a degree, such as 2 for O(n²), and not "${value}".`);
}

/** Reads the settings through `get`, which gives null for an absent one. Throws `EmbedError`. */
export function readSettings(get: (name: string) => string | null): Settings {
  const word = (name: string): string | undefined => get(name)?.trim().toLowerCase();
  const flag = (name: string): boolean => !["false", "no", "0", undefined].includes(word(name));
  return {
    views: readViews(word("views") ?? ""),
    start: get("start") ?? "",
    theme: readTheme(word("theme") ?? ""),
    locked: flag("locked"),
    bound: readBound(word("bound")),
    methods: word("methods"),
    fixed: get("fixed") ?? undefined,
    full: flag("full"),
    projector: flag("projector"),
  };
}

/** The settings that differ from the defaults, as names and values; a flag's value is empty. */
export function writeSettings(settings: Settings): [string, string][] {
  const views = settings.views.join(",");
  const values: Record<keyof Settings, string | false> = {
    views: views !== VIEW_NAMES.join(",") && views,
    start: settings.start !== "" && settings.start,
    theme: settings.theme !== "auto" && settings.theme,
    locked: settings.locked && "",
    bound: settings.bound ?? false,
    methods: settings.methods || false,
    fixed: settings.fixed || false,
    full: settings.full && "",
    projector: settings.projector && "",
  };
  return Object.entries(values).filter((entry): entry is [string, string] => entry[1] !== false);
}
