/** One rule unfolded: both sides computed, the comparisons, and values to try. */

import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import {
  type Application,
  type Comparison,
  type Math as Formula,
  type Outcome,
  quickUntil,
  type RuleDetail,
  type RuleEvaluation,
  type RuleView,
  type SizeInput,
} from "../../core";
import { math, prose } from "../../math/render";
import { Latest } from "../../playground/latest";
import {
  failure,
  paragraph,
  playButton,
  refusals,
  statusMark,
  ViewElement,
  viewStyles,
} from "../shared";

function equals(formula: Formula): TemplateResult {
  return html`<span class="equals">=&nbsp;${math(formula)}</span>`;
}

function application({ term, substituted, value, note }: Application): TemplateResult {
  return html`<div class="display">
    ${math(term)} ${substituted && equals(substituted)} ${equals(value)}
    ${note ? html`<span class="note">&ensp;${prose(note)}</span>` : nothing}
  </div>`;
}

function label(item: { label: string; isCost: boolean }): TemplateResult {
  return html`<i class="label ${item.isCost ? "cost" : "size"}">${item.label}</i>`;
}

function comparison(item: Comparison): TemplateResult {
  return html`<li class="line">
    ${statusMark(item.status)} ${label(item)}
    <div>${math(item.claim)}<div class="note">${paragraph(item.reason)}</div></div>
  </li>`;
}

@customElement("tuplab-rule")
export class RuleElement extends ViewElement {
  static override styles = [
    viewStyles,
    css`
      :host { display: block; }
      h3:first-child { margin-top: 0.2em; }
      .label { flex: none; min-width: 2.5em; }
      .equals { display: inline-block; vertical-align: baseline; baseline-source: first; }
      .display { padding-left: 1.4em; text-indent: -1em; }
      li { margin: 0.25em 0; }
      .values { margin: 0.7em 0; padding: 0.6em 0.9em; border-radius: 6px; background: var(--panel); }
      .values h3 { margin: 0 0 0.3em; }
      .values .row { column-gap: 1em; }
      .values p { margin: 0.3em 0 0; }
      input { width: 5.5em; }
    `,
  ];

  @property({ attribute: false }) rule!: RuleView;
  @property({ attribute: false }) index = 0;
  /** What is in the fields, one for each input of the rule. */
  @state() private values: string[] = [];

  readonly #explained = new Latest<Outcome<RuleDetail>>(this);
  readonly #evaluated = new Latest<Outcome<RuleEvaluation>>(this);
  /** The detail whose inputs `values` started from. */
  #started: RuleDetail | undefined;

  get #detail(): RuleDetail | undefined {
    const { value, pending } = this.#explained;
    return this.rule.detail ?? (value?.ok && !pending ? value.value : undefined);
  }

  override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("rule") && !this.rule.detail) this.#explain();
    const detail = this.#detail;
    if (detail && detail !== this.#started) {
      this.#started = detail;
      this.#evaluate(detail.inputs.map(({ value }) => value));
    }
  }

  #explain = (): void =>
    this.#explained.ask((signal) => quickUntil(signal, "explain", this.text, this.index));

  #evaluate(values: string[]): void {
    this.values = values;
    this.#evaluated.ask((signal) => quickUntil(signal, "evaluate", this.text, this.index, values));
  }

  override render(): unknown {
    const detail = this.#detail;
    if (this.#explained.failure) return failure(this.#explained.failure, this.#explain);
    if (!detail?.comparisons.length) return html`<p>${prose(this.rule.summary)}</p>`;
    const refuted = detail.comparisons.some(({ counterexample }) => counterexample);
    return html`
      <h3>Left side</h3>
      ${detail.left.map(application)}
      <h3>Right side</h3>
      ${detail.right.map(application)}
      ${detail.refunds.length ? html`<h3>Refunds</h3>${detail.refunds.map((line) => html`<p>${paragraph(line)}</p>`)}` : nothing}
      <h3>Comparison</h3>
      <ul>${detail.comparisons.map(comparison)}</ul>
      ${refuted || detail.inputs.length ? this.#renderValues(detail, refuted) : nothing}
    `;
  }

  #renderValues({ inputs }: RuleDetail, refuted: boolean): TemplateResult {
    const { value, pending, failure: message } = this.#evaluated;
    const title = refuted ? "Counterexample" : "Try some sizes";
    return html`<div class="values control" role="group" aria-label=${title}>
      <h3>${title}</h3>
      <div class="row">${inputs.map((input, index) => this.#renderField(input, index))}</div>
      <div aria-live="polite" aria-busy=${pending} class=${pending ? "stale" : ""}>
        ${message ? failure(message, () => this.#evaluate(this.values)) : nothing}
        ${value && (value.ok ? this.#renderEvaluation(value.value) : refusals(value.diagnostics))}
      </div>
    </div>`;
  }

  #renderField(input: SizeInput, index: number): TemplateResult {
    const value = this.values[index] ?? "";
    const change = ({ target }: Event): void =>
      this.#evaluate(this.values.with(index, (target as HTMLInputElement).value));
    const field = input.choices
      ? html`<select aria-label=${input.label} @change=${change}>
          ${input.choices.map((set) => html`<option .selected=${set === value}>${set}</option>`)}
        </select>`
      : html`<input aria-label=${input.label} .value=${live(value)} @input=${change}
          autocomplete="off" spellcheck="false" />`;
    return html`<span>${math(input.math)} = ${field}</span>`;
  }

  #renderEvaluation({ comparisons, instance, startTerm }: RuleEvaluation): TemplateResult {
    return html`
      <ul>
        ${comparisons.map(
          (item) => html`<li class="line">
            ${statusMark(item.status)} ${label(item)} ${math(item.evaluated)}
          </li>`,
        )}
      </ul>
      ${
        instance &&
        html`<p class="note">
          On data of these sizes: ${math(instance)}.
          ${startTerm && playButton(startTerm, "See its derivation", "link")}
        </p>`
      }
    `;
  }
}
