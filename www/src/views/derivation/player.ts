/** The buttons and the slider that move through a derivation. It fires `seek` with an index. */

import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { base } from "../../style/base";
import { type IconName, icon } from "../../style/icons";

/** A short derivation plays a step at a time; a long one speeds up to end in about `WHOLE_MS`. */
const SLOWEST_MS = 800;
const FASTEST_MS = 100;
const WHOLE_MS = 20_000;

@customElement("tuplab-player")
export class Player extends LitElement {
  static override styles = [
    base,
    css`
      :host { display: flex; flex-wrap: wrap; align-items: center; gap: 0.3em; }
      button { padding: 0.3em 0.6em 0.2em; }
      input { flex: 1 1 6em; min-width: 0; margin: 0 0.6em; }
      input[hidden] + span { margin-left: 0.6em; }
      span { font-size: 0.9em; font-variant-numeric: tabular-nums; white-space: nowrap; }
      @media print { :host { display: none; } }
    `,
  ];

  @property({ attribute: false }) at = 0;
  @property({ attribute: false }) length = 0;
  /** Whether to leave the number of steps for the reader to find out. */
  @property({ type: Boolean }) counting = false;
  @state() private timer: number | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.pause();
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
  }

  #play(): void {
    if (this.at >= this.length) this.#seek(0);
    const interval = Math.min(SLOWEST_MS, Math.max(FASTEST_MS, WHOLE_MS / this.length));
    const stride = Math.max(1, Math.round((this.length * interval) / WHOLE_MS));
    this.timer = window.setInterval(() => {
      if (this.at + stride >= this.length || !this.offsetParent) this.pause();
      this.#seek(this.at + stride);
    }, interval);
  }

  #seek(index: number): void {
    const detail = Math.max(0, Math.min(index, this.length));
    this.dispatchEvent(new CustomEvent("seek", { detail }));
  }

  #jump(index: number): void {
    this.pause();
    this.#seek(index);
  }

  override render(): TemplateResult {
    const { at, length } = this;
    // A button at its end stays focusable, so that the keyboard does not lose its place.
    const button = (
      name: IconName,
      label: string,
      act: () => void,
      idle: boolean,
    ): TemplateResult =>
      html`<button aria-label=${label} title=${label} aria-disabled=${idle} @click=${act}
        >${icon(name)}</button
      >`;
    return html`
      ${button("first", "To the start", () => this.#jump(0), at === 0)}
      ${button("back", "Step back", () => this.#jump(this.at - 1), at === 0)}
      ${
        this.timer === undefined
          ? button("play", "Play", () => this.#play(), length === 0)
          : button("pause", "Pause", () => this.pause(), false)
      }
      ${button("forward", "Step forward", () => this.#jump(this.at + 1), at === length)}
      ${this.counting ? nothing : button("last", "To the end", () => this.#jump(length), at === length)}
      <input type="range" ?hidden=${this.counting} aria-label="Steps taken" min="0" max=${length} .value=${live(String(at))}
        @input=${({ target }: Event) => this.#jump((target as HTMLInputElement).valueAsNumber)} />
      <span>step ${at.toLocaleString("en")}${this.counting ? "" : ` of ${length.toLocaleString("en")}`}</span>
    `;
  }
}
