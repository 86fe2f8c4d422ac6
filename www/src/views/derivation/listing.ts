/** A derivation as a list of all its terms. It fires `seek` with the index of a row that is clicked. */

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import {
  type DerivationRequest,
  type Math as Formula,
  type Frame,
  long,
  type TermNode,
} from "../../core";
import { type Table, tupleFormula, word } from "../../exhibits/exhibit";
import { Latest } from "../../playground/latest";
import { failure, tuple, viewStyles } from "../shared";
import { term, termStyles } from "./term";

/** The terms that are listed at first, and that an export holds. */
const FIRST_TERMS = 200;

export interface Asked {
  text: string;
  request: DerivationRequest;
}

async function framesOf({ text, request }: Asked, count: number): Promise<Frame[]> {
  const outcome = await long("frames", [text, request, count]);
  if (!outcome.ok) throw new Error(outcome.diagnostics[0]?.message);
  return outcome.value;
}

function nextStep({ step }: Frame): string {
  return step ? `rule ${step.ruleIndex + 1}${step.weak ? ", free" : ""}` : "";
}

export function labelFormula({ label, role, repeat }: TermNode): Formula {
  if (role === "variable") return { kind: "variable", name: label };
  const base: Formula = { kind: "symbol", name: label, defined: role === "defined" };
  return repeat > 1 ? { kind: "superscript", base, script: word(String(repeat)) } : base;
}

/** The next redex has the colour of costs. */
function termFormula(node: TermNode): Formula {
  const argument = (child: TermNode): Formula =>
    child.children.length
      ? { kind: "fenced", open: "(", body: termFormula(child), close: ")" }
      : termFormula(child);
  const body: Formula = {
    kind: "apply",
    items: [labelFormula(node), ...node.children.map(argument)],
  };
  return node.next ? { kind: "cost", body } : body;
}

export async function listingTable(asked: Asked): Promise<Table> {
  const frames = await framesOf(asked, FIRST_TERMS);
  const rows = frames.map((frame) => [
    word(String(frame.at)),
    termFormula(frame.tree),
    frame.tree.tuple ? tupleFormula(frame.tree.tuple) : word(frame.cost ?? ""),
    word(nextStep(frame)),
  ]);
  if (frames.at(-1)?.step) rows.push(["", "…", "", ""].map(word));
  const heading = ["step", "term", costHeading(frames), "next"].map(word);
  return {
    kind: "table",
    alignments: ["end", "start", "start", "start"],
    rows: [heading, ...rows],
  };
}

function costHeading(frames: Frame[]): string {
  if (frames.some(({ tree }) => tree.tuple)) return "tuple";
  return frames.some(({ cost }) => cost) ? "budget" : "";
}

@customElement("tuplab-listing")
export class Listing extends LitElement {
  static override styles = [
    viewStyles,
    termStyles,
    css`
      :host { display: block; min-height: 0; overflow: auto; }
      table { width: 100%; }
      tbody tr { cursor: pointer; }
      tbody tr:hover, tr[aria-current="true"] { background: var(--panel); }
      td, th { padding-right: 0.7em; }
      tr > :first-child { width: 1%; padding-left: 0.3em; text-align: right; }
      td:nth-child(n + 3) { width: 1%; white-space: nowrap; }
      td.term .math { word-spacing: 0.12em; }
      td.term { font-size: 1em; line-height: 1.45; }
    `,
  ];

  @property({ attribute: false }) asked!: Asked;
  @property({ attribute: false }) at = 0;
  @state() private count = FIRST_TERMS;

  readonly #frames = new Latest<Frame[]>(this);

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("asked")) this.count = FIRST_TERMS;
    if (changed.has("asked") || changed.has("count")) this.#fetch();
  }

  #fetch = (): void => this.#frames.ask(() => framesOf(this.asked, this.count));

  override render(): TemplateResult {
    const { value: frames = [], pending, failure: message } = this.#frames;
    if (message && !pending) return failure(message, this.#fetch);
    const seek = (detail: number) => (): boolean =>
      this.dispatchEvent(new CustomEvent("seek", { detail }));
    const row = (frame: Frame): TemplateResult =>
      html`<tr aria-current=${frame.at === this.at} @click=${seek(frame.at)}>
        <td class="note">${frame.at}</td>
        <td class="term"><span class="math">${term(frame.tree, seek(frame.at))}</span></td>
        <td>${frame.tree.tuple ? tuple(frame.tree.tuple) : html`<span class="cost">${frame.cost}</span>`}</td>
        <td class="note">${nextStep(frame)}</td>
      </tr>`;
    return html`<table class=${pending ? "stale" : ""} aria-busy=${pending} aria-label="Every step">
        <thead><tr><th>step</th><th>term</th><th>${costHeading(frames)}</th><th>next</th></tr></thead>
        <tbody>${frames.map(row)}</tbody>
      </table>
      ${frames.at(-1)?.step ? html`<p class="control"><button @click=${() => (this.count *= 3)}>Show more</button></p>` : nothing}`;
  }
}
