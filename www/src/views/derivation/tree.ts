/** A term as a tree, with its tuple under every node. A redex that may be contracted is a button. */

import { type HierarchyPointNode, hierarchy, tree as tidyTree } from "d3-hierarchy";
import { css, html, nothing, svg, type TemplateResult } from "lit";
import type { TermNode } from "../../core";
import { type Drawing, type Point, type Shape, tupleFormula } from "../../exhibits/exhibit";
import { isolatedText } from "../../math/direction";
import { labelFormula } from "./listing";

type Placed = HierarchyPointNode<TermNode>;

const LONGEST_LABEL = 18;
const GAP = 14;
/** The room above the root. */
const TOP = 24;
/** A wide tree shrinks to fit, but no further than this; then it scrolls. */
const LEAST_SCALE = 0.78;

export const treeStyles = css`
  .tree { display: block; max-width: 100%; height: auto; margin: auto; }
  .tree text { fill: currentColor; text-anchor: middle; }
  .tree .edge { stroke: var(--edge); }
  .tree .label { font: 15px var(--sans); }
  .tree .constructor { color: var(--data); }
  .tree .defined { font-family: var(--mono); font-weight: 600; }
  .tree .variable { font: italic 18px var(--serif); }
  .tree .pair { font-size: 15px; }
  .tree tspan { fill: currentColor; }
  .tree .sign { font-family: var(--signs); }
  .tree rect { fill: none; stroke-width: 1.3; }
  .tree .innermost_redex rect, .tree .outer_redex rect { stroke: var(--edge); stroke-dasharray: 2 3; }
  .tree [role="button"] { cursor: pointer; }
  .tree [role="button"] rect { fill: var(--paper); stroke: var(--ink); stroke-dasharray: none; }
  .tree .next rect, .tree [role="button"]:hover rect { fill: var(--marker); }
  .tree .next rect { stroke-width: 2; }
`;

function shorten(text: string): string {
  const characters = [...text];
  // A lambda, or the tuple of a function, is a whole formula.
  const longest = text.startsWith("λ") ? 2 * LONGEST_LABEL : LONGEST_LABEL;
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}

function labelWidth({ label, repeat }: TermNode): number {
  return 9.2 * shorten(label).length + (repeat > 1 ? 7 * String(repeat).length : 0) + 16;
}

function width(node: TermNode): number {
  const { cost = "", size = "" } = node.tuple ?? {};
  return Math.max(
    labelWidth(node),
    node.tuple ? 7 * (shorten(cost) + shorten(size)).length + 22 : 0,
  );
}

function drawNode({ data: node, x, y }: Placed, choose: (redex: TermNode) => void): TemplateResult {
  const { label, repeat, tuple, moves } = node;
  const box = labelWidth(node);
  const name = svg`
    <rect x=${-box / 2} y="-12" width=${box} height="24" rx="6" />
    <text class="label ${node.role}" y="5">${isolatedText(shorten(label))}${
      repeat > 1 ? svg`<tspan dy="-6" font-size="11">${repeat}</tspan>` : nothing
    }</text>`;
  const press = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    choose(node);
  };
  const position = moves[0]?.choice.position.map((index) => index + 1).join(".") || "the root";
  return svg`<g transform="translate(${x},${y})" class="${node.state} ${node.next ? "next" : ""}">
    ${
      moves.length
        ? svg`<g role="button" tabindex="0" aria-label="Rewrite ${label} at ${position}"
            @click=${() => choose(node)} @keydown=${press}>${name}</g>`
        : name
    }
    ${
      tuple?.size === ""
        ? svg`<text class="pair" y="27"><tspan class="cost">${isolatedText(shorten(tuple.cost))}</tspan></text>`
        : tuple &&
          svg`<text class="pair" y="27"><tspan class="sign">⟨</tspan><tspan class="cost">${isolatedText(shorten(tuple.cost))}</tspan>, <tspan class="size">${isolatedText(shorten(tuple.size))}</tspan><tspan class="sign">⟩</tspan></text>`
    }
  </g>`;
}

interface Layout {
  nodes: Placed[];
  edges: [Point, Point][];
  left: number;
  right: number;
  height: number;
}

function layOut(root: TermNode): Layout {
  const all = hierarchy(root);
  // A hole in one tuple leaves the root without any, but not the data below it.
  const below = all.find(({ data }) => data.tuple !== null) ? 33 : 13;
  const layout = tidyTree<TermNode>()
    .nodeSize([1, below + 26])
    .separation((one, other) => (width(one.data) + width(other.data)) / 2 + GAP);
  const placed = layout(all);
  const nodes = placed.descendants();
  const left = Math.min(...nodes.map(({ x, data }) => x - width(data) / 2)) - GAP;
  const right = Math.max(...nodes.map(({ x, data }) => x + width(data) / 2)) + GAP;
  const height = Math.max(...nodes.map(({ y }) => y)) + below + 32;
  const edges = placed.links().map(({ source, target }): [Point, Point] => [
    [source.x, source.y + below],
    [target.x, target.y - 13],
  ]);
  return { nodes, edges, left, right, height };
}

/** The tree with a box around its next redex alone, since nothing on a slide can be clicked. */
export function treeDrawing(root: TermNode): Drawing {
  const { nodes, edges, left, right, height } = layOut(root);
  const at = (x: number, y: number): Point => [x - left, y + TOP];
  const shapes: Shape[] = edges.map((ends) => ({
    kind: "line",
    points: ends.map(([x, y]) => at(x, y)),
    colour: "edge",
    width: 1,
  }));
  for (const { data: node, x, y } of nodes) {
    const { label, tuple, next } = node;
    if (next)
      shapes.push({
        kind: "box",
        at: at(x, y),
        width: labelWidth(node),
        height: 24,
        fill: "marker",
      });
    const name = labelFormula({ ...node, label: shorten(label) });
    shapes.push({ kind: "label", at: at(x, y + 5), anchor: "middle", formula: name });
    if (!tuple) continue;
    const formula = tupleFormula({ cost: shorten(tuple.cost), size: shorten(tuple.size) });
    shapes.push({ kind: "label", at: at(x, y + 27), anchor: "middle", formula });
  }
  return { kind: "drawing", width: right - left, height, shapes };
}

export function tree(root: TermNode, choose: (redex: TermNode) => void): TemplateResult {
  const { nodes, edges, left, right, height } = layOut(root);
  // The style is set as a property, since a strict content policy forbids the attribute.
  return html`<svg class="tree" width=${right - left} height=${height}
    .style=${`min-width: ${LEAST_SCALE * (right - left)}px`}
    viewBox="${left} ${-TOP} ${right - left} ${height}">
    <path class="edge" d=${edges.map(([from, to]) => `M${from}L${to}`).join("")} />
    ${nodes.map((node) => drawNode(node, choose))}
  </svg>`;
}

/** Scrolls the box around a tree to the next redex, or else to the root. */
export function scrollToNext(canvas: HTMLElement): void {
  const node = canvas.querySelector(".next") ?? canvas.querySelector("g");
  if (!node) return;
  const target = node.getBoundingClientRect();
  const { left, top, width, height } = canvas.getBoundingClientRect();
  canvas.scrollBy(target.left + target.width / 2 - left - width / 2, target.top - top - height / 2);
}
