/** The manual: the pages under docs/, with their examples live. */

import { css, html, LitElement, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { markdown } from "../markdown/render";
import { markdownStyles } from "../markdown/styles";
import type { Theme } from "../playground/work";
import { withDemos } from "./live";

const FILES = import.meta.glob<string>("../../../docs/*.md", {
  query: "?raw",
  import: "default",
  eager: true,
});

const PAGES = new Map(
  Object.entries(FILES).map(([path, source]) => [
    path.replace(/^.*\/|\.md$/g, ""),
    source.replaceAll("\r", ""),
  ]),
);

/** The pages that lead the list. The others follow by name. */
const FIRST = ["playground", "language", "techniques", "guards", "lower-bounds", "teachers"];

function contents(): string {
  const lines = [...new Set([...FIRST, ...PAGES.keys()])].map(
    (name) => `- [${/^# (.*)/.exec(PAGES.get(name) ?? "")?.[1] ?? name}](${name}.md)`,
  );
  return `# Manual\n\n${lines.join("\n")}`;
}

@customElement("tuplab-manual")
export class Manual extends LitElement {
  static override styles = [
    markdownStyles,
    css`
      :host { padding: clamp(1em, 4vw, 2.6em) 0 4em; }
      .text { max-width: 46em; }
    `,
  ];

  /** A page's name, and after a slash one of its headings. Anything else shows the list. */
  @property({ attribute: false }) current = "";
  @property({ attribute: false }) theme: Theme = "auto";
  /** By name, the pages whose examples have been found. */
  @state() private live = new Map<string, string>();

  get #name(): string {
    return this.current.split("/")[0] ?? "";
  }

  #resolve = (href: string): string | undefined => {
    const [, file, anchor] = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(href) ?? [];
    const name = file ?? (anchor && this.#name);
    return name && PAGES.has(name) ? `#manual=${name}${anchor ? `/${anchor}` : ""}` : undefined;
  };

  async #enliven(name: string): Promise<void> {
    const source = PAGES.get(name);
    if (!source || this.live.has(name)) return;
    const live = await withDemos(source).catch(() => source);
    this.live = new Map(this.live).set(name, live);
  }

  override updated(changed: PropertyValues): void {
    if (changed.has("current")) void this.#enliven(this.#name);
    const anchor = this.current.split("/")[1];
    if (!changed.has("current") && !(anchor && changed.has("live"))) return;
    const root = this.renderRoot as ShadowRoot;
    const heading = anchor ? root.getElementById(anchor) : null;
    if (heading) heading.scrollIntoView();
    else window.scrollTo(0, 0);
    (heading ?? root.querySelector("h2"))?.focus({ preventScroll: true });
  }

  override render(): TemplateResult {
    const source = this.live.get(this.#name) ?? PAGES.get(this.#name);
    return html`<article>
      <div class="text" ?hidden=${!source}><p class="note control"><a href="#manual">Manual</a></p></div>
      ${markdown(source ?? contents(), { theme: this.theme, resolve: this.#resolve })}
    </article>`;
  }
}
