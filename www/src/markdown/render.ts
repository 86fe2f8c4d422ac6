/**
 * Draws the Markdown of lessons, sheets and manual pages. The text stays text: every string
 * becomes a text node, HTML is shown as written, and nothing is fetched.
 *
 * A fence `demo views=a,b start=term` is a live figure. Exercises are in ../sheet/.
 */

import { html, nothing, type TemplateResult } from "lit";
import { guard } from "lit/directives/guard.js";
import { html as staticHtml, unsafeStatic } from "lit/static-html.js";
import type { Tokens } from "marked";
import { display, math, prose } from "../math/render";
import type { Theme } from "../playground/work";
import { demo } from "./demo";
import { notation } from "./notation";
import { type Token, tokensOf } from "./tokens";

export interface Context {
  theme: Theme;
  /** Whether its figures keep to what the first lessons teach. */
  basics?: boolean;
  /** The level of the heading that `#` makes. By default 2, below the site's own. */
  topLevel?: 1 | 2;
  /** Where a link leads that names no site, such as `cli.md#marking`. By default nowhere. */
  resolve?: (href: string) => string | undefined;
}

const OUTSIDE = /^(https?:\/\/|mailto:)/i;
const INLINE_PICTURE = /^data:image\/(png|jpeg|gif|webp);base64,/;

function withoutEntities(text: string): string {
  const read = (entity: string): string =>
    new DOMParser().parseFromString(`<body>${entity}`, "text/html").body.textContent ?? entity;
  return text.replace(/&#?\w+;/g, read);
}

/** The `id` of a heading, as GitHub makes it. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function link(href: string, label: unknown, { resolve }: Context): unknown {
  if (OUTSIDE.test(href)) {
    return html`<a href=${href} target="_blank" rel="noreferrer">${label}</a>`;
  }
  const address = resolve?.(href);
  return address ? html`<a href=${address}>${label}</a>` : label;
}

function table({ header, rows }: Tokens.Table, context: Context): TemplateResult {
  const head = ({ tokens, align }: Tokens.TableCell): TemplateResult =>
    html`<th class=${align ?? nothing}>${drawAll(tokens, context)}</th>`;
  const cell = ({ tokens, align }: Tokens.TableCell): TemplateResult =>
    html`<td class=${align ?? nothing}>${drawAll(tokens, context)}</td>`;
  return html`<div class="scrolls" tabindex="0"><table>
    <thead><tr>${header.map(head)}</tr></thead>
    <tbody>${rows.map((row) => html`<tr>${row.map(cell)}</tr>`)}</tbody>
  </table></div>`;
}

function isDemo(token: Token): boolean {
  return token.type === "code" && /^demo(\s|$)/.test(token.lang ?? "");
}

function drawAll(tokens: object[], context: Context): unknown[] {
  return (tokens as Token[]).map((token) => draw(token, context));
}

function draw(token: Token, context: Context): unknown {
  const inner = "tokens" in token && token.tokens ? drawAll(token.tokens, context) : undefined;
  switch (token.type) {
    case "heading": {
      const tag = unsafeStatic(`h${Math.min(6, token.depth + (context.topLevel ?? 2) - 1)}`);
      return staticHtml`<${tag} id=${anchorOf(token.text)} tabindex="-1"
        class=${token.depth === 1 ? "title" : "heading"}>${inner}</${tag}>`;
    }
    case "paragraph":
      return html`<p>${inner}</p>`;
    case "blockquote":
      return html`<blockquote>${inner}</blockquote>`;
    case "list":
      return token.ordered
        ? html`<ol start=${token.start}>${drawAll(token.items, context)}</ol>`
        : html`<ul>${drawAll(token.items, context)}</ul>`;
    case "list_item":
      return html`<li>${inner}</li>`;
    case "table":
      return table(token, context);
    case "code":
      return isDemo(token)
        ? demo(token.lang ?? "", token.text, context.theme, context.basics)
        : html`<pre>${token.text}</pre>`;
    case "formulas":
      return html`<div class="formulas">${token.lines.map((line) => display(notation(line)))}</div>`;
    case "hr":
      return html`<hr />`;
    case "formula":
      return math(notation(token.text));
    case "codespan":
      return html`<code>${token.text}</code>`;
    case "em":
      return html`<em>${inner}</em>`;
    case "strong":
      return html`<strong>${inner}</strong>`;
    case "del":
      return html`<del>${inner}</del>`;
    case "br":
      return html`<br />`;
    case "link":
      return link(token.href, inner, context);
    case "image":
      return INLINE_PICTURE.test(token.href)
        ? html`<img src=${token.href} alt=${token.text} />`
        : link(token.href, `[${token.text || "picture"}]`, context);
    case "text":
      return inner ?? (token.text.includes("`") ? token.text : prose(withoutEntities(token.text)));
    case "escape":
      return token.text;
    case "space":
    case "def":
      return nothing;
    default:
      return token.raw;
  }
}

/** Puts each run of blocks into a column of text, and leaves the figures between them. */
function columns(tokens: Token[], context: Context): unknown[] {
  const runs: Token[][] = [[]];
  for (const token of tokens) {
    if (isDemo(token)) runs.push([token], []);
    else if (token.type !== "space") runs.at(-1)?.push(token);
  }
  return runs.map((run, index) =>
    index % 2 ? drawAll(run, context) : html`<div class="text">${drawAll(run, context)}</div>`,
  );
}

function drawn(source: string, context: Context, layout: typeof columns): unknown {
  return guard([source, context.theme], () => {
    try {
      return layout(tokensOf(source), context);
    } catch {
      // Nesting too deep for the stack.
      return html`<pre>${source}</pre>`;
    }
  });
}

/** A whole text, for a root that has `markdownStyles`. */
export function markdown(source: string, context: Context): unknown {
  return drawn(source, context, columns);
}

/** A piece to stand inside a column of text, such as a hint. */
export function passage(source: string, context: Context): unknown {
  return drawn(source, context, drawAll);
}
