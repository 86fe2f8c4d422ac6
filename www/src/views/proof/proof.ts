/** The proof: what fails first, then the tuples, the rules and how the bounds follow. */

import { css, html, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import type { ProofView, RuleView } from "../../core";
import { math } from "../../math/render";
import "../export";
import { Folds } from "../fold";
import { messages, paragraph, statusMark, ViewElement, viewStyles } from "../shared";
import { guardProof } from "./guard";
import "./rule";
import { functionBounds, lowerBound, steps, tuples, tupleTable, upperBound } from "./sections";

type Numbered = [index: number, rule: RuleView];

function whenItHolds(kind: ProofView["kind"]): unknown {
  if (kind === "polynomial") return "A rule holds if its left side is worth more than its right.";
  if (kind === "matrix") return "A rule holds if the first entry falls, and no other rises.";
  return html`A rule holds if its left side <span class="cost">costs more</span> than its right side,
    and is <span class="size">no smaller</span>.`;
}

@customElement("tuplab-proof")
export class ProofElement extends ViewElement {
  static override styles = [
    viewStyles,
    css`
      .tuples { width: 100%; }
      .tuples tbody th { width: 1%; padding-right: 0.35em; text-align: right; }
      .tuples thead th:first-child { padding-right: 0.35em; text-align: right; }
      .tuples td:nth-child(2) { padding-left: 1.3em; text-indent: -1.3em; }
      .tuples td * { text-indent: 0; }
      .tuples tr > :last-child { color: var(--soft); text-align: right; white-space: nowrap; }
      .tuples tbody tr:first-child > * { padding-top: 0.4em; }
      @container (width < 32em) {
        .tuples, .tuples thead, .tuples tbody, .tuples tr { display: block; }
        .tuples tr { position: relative; padding: 0.18em 2.7em 0.18em 1em; text-indent: -1em; }
        .tuples thead tr { border-bottom: 1px solid var(--line); }
        table.tuples tr > :is(th, td):nth-child(n) { display: inline; padding: 0; border: 0; }
        .tuples tr > :last-child { position: absolute; top: 0.18em; right: 0; text-indent: 0; }
      }
      .number { flex: none; margin-left: auto; color: var(--soft); font-size: 0.9em; }
      .rows summary:has(.number)::after { margin-left: 0.2em; }
      .bounds { column-gap: 1.6em; }
      .technique { display: inline-block; font-weight: 600; }
      .technique::first-letter { text-transform: uppercase; }
      .change { display: grid; grid-template-columns: auto 1fr; gap: 0.1em 1em; margin: 0 0 0.8em; }
      .change dt { color: var(--soft); font-style: italic; }
      .change dd { grid-column: 2; min-width: 0; margin: 0; }
    `,
  ];

  @property({ attribute: false }) proof!: ProofView;

  readonly #folds = new Folds(this);

  /** Unfolds a rule and brings it into view. */
  async reveal(index: number): Promise<void> {
    this.#folds.set(`rule-${index}`, true);
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>(`#rule-${index} > summary`)?.focus();
  }

  override render(): TemplateResult {
    const { proof } = this;
    const exhibits = proof.blank ? {} : { "table of tuples": () => tupleTable(proof) };
    return html`
      ${messages(proof.diagnostics)}
      ${proof.faults.map((fault) => html`<p>${paragraph(fault)}</p>`)}
      ${proof.blank ? this.#renderSystem() : this.#renderProof()}
      ${proof.blank && !proof.lower ? nothing : html`<tuplab-export .text=${this.text} .exhibits=${exhibits}></tuplab-export>`}
    `;
  }

  #renderSystem(): TemplateResult {
    const { rules, lower } = this.proof;
    const [shown, more] = this.#folds.page("rules", rules);
    return html`
      ${lower && lowerBound(lower)}
      ${steps(this.proof.steps, this.#folds)}
      <h2>Rules</h2>
      <ul>${shown.map(({ rule }) => html`<li class="display">${math(rule)}</li>`)}</ul>
      ${more}
    `;
  }

  #renderProof(): TemplateResult {
    const { proof } = this;
    const rules = [...proof.rules.entries()];
    const failing = rules.filter(([, { status }]) => status === "fails");
    const others = rules.filter(([, { status }]) => status !== "fails");
    return html`
      ${failing.length ? html`<h2>What fails</h2>${this.#renderRules("failing", failing)}` : nothing}
      ${proof.symbols.some(({ bound }) => bound) ? nothing : functionBounds(proof, this.#folds)}
      ${steps(proof.steps, this.#folds)}
      ${tuples(proof, this.#folds)}
      ${proof.notes.map((note) => html`<p class="note">${paragraph(note)}</p>`)}
      ${proof.guards && guardProof(proof.guards, this.#folds)}
      ${
        others.length && !proof.guards
          ? html`<h2>${failing.length ? "The other rules" : "Rules"}</h2>
              <p class="note">
                ${whenItHolds(proof.kind)}
                ${proof.rules.some(({ weak }) => weak) ? "A weak rule may cost the same." : ""}
                <span class="control">Open one to see why.</span>
              </p>
              ${this.#renderRules("rules", others)}`
          : nothing
      }
      ${upperBound(proof, this.#folds)}
      ${proof.lower && lowerBound(proof.lower)}
    `;
  }

  #renderRules(key: string, rules: Numbered[]): TemplateResult {
    const [shown, more] = this.#folds.page(key, rules);
    const row = ([index, rule]: Numbered, place: number): TemplateResult =>
      this.#folds.details(
        `rule-${index}`,
        html`${statusMark(rule.status)} ${math(rule.rule)} <span class="number">(${index + 1})</span>`,
        () => html`<tuplab-rule .text=${this.text} .index=${index} .rule=${rule}></tuplab-rule>`,
        place === 0 && rule.status === "fails",
      );
    return html`<div class="rows">${repeat(shown, ([index]) => index, row)}</div>${more}`;
  }
}
