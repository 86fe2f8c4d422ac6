/** The oldest browsers supported, by their names in MDN's data. docs/playground.md states them. */
export const OLDEST = { chrome: 120, edge: 120, firefox: 125, safari: 17, safari_ios: 17 } as const;

/** The same for Vite, which lowers the syntax of scripts and style sheets to it. */
export const TARGET: string[] = Object.entries(OLDEST).map(
  ([browser, version]) => `${browser.replace("safari_", "")}${version}`,
);
