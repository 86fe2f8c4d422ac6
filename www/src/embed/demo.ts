/** `<tuplab-demo>`: the playground as a guest in someone else's page. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { keyed } from "lit/directives/keyed.js";
import { encodeField, parseAddress } from "../links/address";
import { isolated } from "../math/direction";
import "../playground/playground";
import type { Work } from "../playground/work";
import { Keeping } from "../sheet/keeping";
import { KeptAnswer, nameFrom } from "../sheet/kept";
import { base, theme } from "../style/base";
import { guestStyles, keepKeysInside } from "./guest";
import { EmbedError, readSettings, SETTING_NAMES, type Settings } from "./settings";
import { problemIn } from "./source";

export class Demo extends LitElement {
  static override styles = [
    theme,
    base,
    guestStyles,
    css`
      :host { margin: 1em 0; }
      :host([projector]) { margin: 0; }
      .frame:has([projector]) { border: 0; border-radius: 0; }
      pre, p { margin: 1em; }
      a, [slot] { font-size: 0.85em; color: var(--soft); }
      [slot] p { margin: 0 0 0.3em; font-size: 1em; }
    `,
  ];

  /** The address of the full playground, for the elements that name none. */
  static playground: string | undefined;

  static override get observedAttributes(): string[] {
    // biome-ignore lint/complexity/noThisInStatic: this getter of Lit's finishes the class that it is called on.
    return [...super.observedAttributes, ...SETTING_NAMES, "playground"];
  }

  @state() private started = false;
  /** The problem as the teacher set it; undefined until the element's content has been read. */
  @state() private problem: string | EmbedError | undefined;
  @state() private work: Work | undefined;
  /** Counts the problems set, so that each gets a playground of its own. */
  @state() private edition = 0;

  readonly #keeping = new Keeping(this);
  /** In an exercise. */
  #answer: KeptAnswer | undefined;
  #answerName: string | undefined;

  readonly #visibility = new IntersectionObserver((entries) => {
    this.started ||= entries.some((entry) => entry.isIntersecting);
  });

  constructor() {
    super();
    keepKeysInside(this);
    new MutationObserver(() => this.#readContent()).observe(this, {
      childList: true,
      characterData: true,
      subtree: true,
    });
  }

  /** The text in the editor. Setting it starts afresh with that problem. */
  get text(): string {
    return (
      this.work?.text ??
      this.#answer?.text ??
      (typeof this.problem === "string" ? this.problem : "")
    );
  }

  set text(text: string) {
    if (text === this.problem) this.#answer?.write(undefined);
    this.#answer = this.#answerName = undefined;
    this.problem = text;
    this.work = undefined;
    this.edition += 1;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Keeps reveal.js from turning a drag in the editor into the next slide.
    this.toggleAttribute("data-prevent-swipe", true);
    this.requestUpdate();
    if (document.readyState === "loading") {
      document.addEventListener("DOMContentLoaded", () => this.#readContent(), { once: true });
    } else if (this.problem === undefined) {
      this.#readContent();
    }
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#visibility.disconnect();
  }

  override willUpdate(): void {
    const text = typeof this.problem === "string" ? this.problem : "";
    const bound = this.getAttribute("bound");
    const name = text && bound ? nameFrom(location.pathname, text, bound) : undefined;
    if (name !== this.#answerName) this.#answer = name ? new KeptAnswer(name) : undefined;
    this.#answerName = name;
    this.#keeping.keep(this.#answer, text);
  }

  override updated(): void {
    // Until it shows its text an element has next to no height, so a page's worth would be in view.
    if (this.isConnected && this.problem !== undefined) this.#visibility.observe(this);
  }

  override attributeChangedCallback(): void {
    this.requestUpdate();
  }

  #readContent(): void {
    // While the page is being parsed, the content may be there only in part.
    if (document.readyState === "loading") return;
    if (this.problem !== undefined && !this.hasChildNodes()) return;
    try {
      const text = problemIn(this);
      if (text !== this.problem) this.text = text;
    } catch (error) {
      if (!(error instanceof EmbedError)) throw error;
      this.problem = error;
    }
  }

  override render(): TemplateResult {
    return html`<div class="frame">${this.#content()}</div>`;
  }

  #content(): unknown {
    const { problem } = this;
    try {
      if (problem instanceof EmbedError) throw problem;
      const settings = readSettings((name) => this.getAttribute(name));
      if (!this.started || problem === undefined)
        return html`<pre>${isolated(problem ?? "")}</pre>`;
      return keyed(this.edition, this.#playground(problem, settings));
    } catch (error) {
      if (!(error instanceof EmbedError)) throw error;
      return html`<p role="alert" class="fails">Tuplab: ${error.message}</p>`;
    }
  }

  #playground(text: string, settings: Settings): TemplateResult {
    const { views, start, bound, methods = null, fixed = null } = settings;
    const work = this.work ?? { text, start, view: views[0] ?? "proof" };
    return html`<tuplab-playground
      .text=${text}
      .views=${guard([views.join()], () => views)}
      .view=${views[0]}
      .start=${start}
      .theme=${settings.theme}
      .locked=${settings.locked}
      .task=${guard([bound, methods, fixed], () => bound && { bound, methods, fixed })}
      .compact=${!settings.full}
      .projector=${settings.projector}
      @tuplab-change=${({ detail }: CustomEvent<Work>) => {
        this.work = detail;
      }}
    >
      ${bound === undefined ? this.#link(work) : this.#answerControls()}
    </tuplab-playground>`;
  }

  #answerControls(): TemplateResult {
    const keeping = this.#keeping;
    return html`<div slot="footer">
      ${keeping.renderOthers()} ${keeping.renderUnsaved()}
      <button class="link" @click=${keeping.startOver}>Start over</button>
    </div>`;
  }

  /** An exercise has none, since the playground's Search would solve it. */
  #link({ text, start, view }: Work): TemplateResult | typeof nothing {
    const address = this.getAttribute("playground") ?? Demo.playground;
    const url = address && parseAddress(address, document.baseURI);
    if (!url || !["http:", "https:"].includes(url.protocol)) return nothing;
    url.hash = `view=${view}&start=${encodeField(start)}&code=${encodeField(text)}`;
    return html`<a slot="footer" href=${url.href} target="_blank" rel="noopener">
      Open in the Tuplab playground
    </a>`;
  }
}
