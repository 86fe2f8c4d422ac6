/** The HTML that puts a problem into someone else's page. Users' text is always escaped. */

import { encodeField } from "../links/address";
import { type Settings, writeSettings } from "./settings";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  '"': "&quot;",
  "\n": "&#10;",
};

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => ENTITIES[character] ?? character);
}

function attributes(entries: [string, string][]): string {
  const written = entries.map(([name, value]) =>
    value ? ` ${name}="${escaped(value, /[&<"\n]/g)}"` : ` ${name}`,
  );
  return written.join("");
}

function element(text: string, entries: [string, string][]): string {
  // In Markdown a blank line would end the HTML, so it holds an empty comment.
  const body = escaped(text.trimEnd(), /[&<]/g).replace(/^[ \t]*$/gm, "<!---->");
  return `<tuplab-demo${attributes(entries)}>\n${body}\n</tuplab-demo>`;
}

/** `site` is the address of the folder that holds dist/. */
export function scriptSnippet(site: URL, text: string, settings: Settings): string {
  const script = `<script${attributes([["src", new URL("tuplab.js", site).href]])} defer></script>`;
  return `${script}\n${element(text, writeSettings(settings))}`;
}

/** `hash` is a share link's fragment for the text alone. */
export function frameAddress(site: URL, hash: string, settings: Settings): string {
  const fields = writeSettings(settings).map(([name, value]) =>
    value ? `${name}=${encodeField(value)}` : name,
  );
  return new URL(`embed.html#${[...fields, hash.slice(1)].join("&")}`, site).href;
}

export function frameSnippet(address: string, height: number): string {
  const entries = { src: address, title: "Tuplab", width: "100%", height: String(height) };
  return `<iframe${attributes(Object.entries(entries))}></iframe>`;
}

/** A whole page that needs nothing else. `script` is the text of tuplab.js. */
export function offlinePage(site: URL, script: string, text: string, settings: Settings): string {
  // Both sequences occur only in the script's strings and patterns, where `\x3C` reads as `<`.
  const inline = script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  const scheme = settings.theme === "auto" ? "light dark" : settings.theme;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${scheme}">
<title>Tuplab</title>
<style>body { max-width: 75em; margin: 1em auto; padding: 0 0.5em; }</style>
<main>
${element(text, [...writeSettings(settings), ["playground", site.href]])}
</main>
<script>${inline}</script>
</html>
`;
}
