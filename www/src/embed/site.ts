/** Where this playground stands, for the snippets and files that it hands out. */

export const SITE = new URL(".", location.href);
export const IS_LOCAL = ["localhost", "127.0.0.1", "[::1]"].includes(SITE.hostname);

/** The text of tuplab.js. Throws a message fit to show. */
export async function siteScript(): Promise<string> {
  const response = await fetch(new URL("tuplab.js", SITE)).catch(() => undefined);
  if (response?.ok) return response.text();
  throw new Error("The file could not be made, because tuplab.js did not load.");
}
