/** The HTML that puts a problem into someone else's page. Users' text is always escaped. */

import { encodeField } from "../links/address";
import type { Theme } from "../playground/work";
import { type Settings, writeSettings } from "./settings";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
};

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => ENTITIES[character] ?? character);
}

/** For the content of an element, in HTML or XML. */
export function escapedText(text: string): string {
  return escaped(text, /[&<>]/g);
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
export function withScript(site: URL, markup: string): string {
  const script = `<script${attributes([["src", new URL("tuplab.js", site).href]])} defer></script>`;
  // MkDocs reads the inside of a tag that it does not know as Markdown, but not that of a div.
  return `<div>\n${script}\n${markup}\n</div>`;
}

export function scriptSnippet(site: URL, text: string, settings: Settings): string {
  return withScript(site, element(text, writeSettings(settings)));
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

export function offlinePage(site: URL, script: string, text: string, settings: Settings): string {
  const demo = element(text, [...writeSettings(settings), ["playground", site.href]]);
  return wholePage("Tuplab", demo, script, settings.theme);
}

/** A page that needs nothing else. `script` is the text of tuplab.js. */
export function wholePage(title: string, markup: string, script: string, theme: Theme): string {
  // Both sequences occur only in the script's strings and patterns, where `\x3C` reads as `<`.
  const inline = script.replace(/<(?=\/script|!--)/gi, "\\x3C");
  const scheme = theme === "auto" ? "light dark" : theme;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${scheme}">
<title>${escapedText(title)}</title>
<style>body { max-width: 75em; margin: 1em auto; padding: 0 0.5em; }</style>
<main>
${markup}
</main>
<script>${inline}</script>
</html>
`;
}
