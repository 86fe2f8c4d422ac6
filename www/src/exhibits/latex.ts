/** An exhibit as a LaTeX fragment, which shrinks to fit a beamer frame. The core sets its formulas. */

import { quick } from "../core";
import { COLOURS, type Drawing, type Exhibit, type Point, type Shape, type Table } from "./exhibit";

/** Points for each pixel, which makes the page's 15-pixel type the 10 points of `\small`. */
const SCALE = 2 / 3;
/** TeX cannot measure much more than this, so a larger drawing is scaled down as it is drawn. */
const MOST_POINTS = 8000;
const ANCHORS = { start: "base west", middle: "base", end: "base east" };

/** Needs no package but graphicx, which beamer and TikZ both load. */
function fitted(needs: string, body: string[]): string {
  const colours = Object.entries(COLOURS).map(
    ([name, code]) => `\\definecolor{tuplab${name}}{HTML}{${code}}%`,
  );
  return String.raw`% Goes inside a beamer frame. Needs \usepackage{${needs}}.
\begin{center}\small
${colours.join("\n")}
\setbox0\hbox{%
${body.join("\n")}}%
\ifdim\wd0>\linewidth\setbox0\hbox{\resizebox{\linewidth}{!}{\box0}}\fi
\ifdim\dimexpr\ht0+\dp0>.75\textheight\setbox0\hbox{\resizebox*{!}{.75\textheight}{\box0}}\fi
\leavevmode\box0
\end{center}
`;
}

async function tabular({ alignments, rows }: Table): Promise<string> {
  const cells = await quick("typeset", rows.flat());
  const lines = rows.map(({ length }) => `${cells.splice(0, length).join(" & ")} \\\\`);
  const columns = alignments.map((alignment) => (alignment === "end" ? "r" : "l")).join("");
  return fitted("xcolor,graphicx,amssymb", [
    `\\begin{tabular}{${columns}}`,
    ...lines.toSpliced(1, 0, "\\hline"),
    "\\end{tabular}",
  ]);
}

async function picture({ width, height, shapes }: Drawing): Promise<string> {
  const formulas = shapes.flatMap((shape) => (shape.kind === "label" ? shape.formula : []));
  const labels = await quick("typeset", formulas);
  const shrink = Math.min(1, MOST_POINTS / (SCALE * Math.max(width, height)));
  const points = (pixels: number): string => `${+(pixels * SCALE * shrink).toFixed(2)}pt`;
  const place = ([x, y]: Point): string => `(${points(x)},${points(height - y)})`;
  const command = (shape: Shape): string => {
    switch (shape.kind) {
      case "line": {
        const look = `tuplab${shape.colour}, line width=${points(shape.width)}`;
        const path = shape.points.map(place).join("\n  -- ");
        return `\\draw[${look}${shape.dashed ? ", densely dotted" : ""}] ${path};`;
      }
      case "dot":
        return `\\draw[fill=tuplab${shape.fill}] ${place(shape.at)} circle (${points(shape.radius)});`;
      case "box": {
        const size = `minimum width=${points(shape.width)}, minimum height=${points(shape.height)}`;
        return `\\node[draw, rounded corners, fill=tuplab${shape.fill}, ${size}] at ${place(shape.at)} {};`;
      }
      case "label": {
        const scale = shrink < 1 ? `, scale=${shrink.toFixed(3)}` : "";
        return `\\node[anchor=${ANCHORS[shape.anchor]}${scale}] at ${place(shape.at)} {${labels.shift()}};`;
      }
    }
  };
  return fitted("tikz,amssymb", [
    "\\begin{tikzpicture}[inner sep=0pt]",
    ...shapes.map(command),
    "\\end{tikzpicture}",
  ]);
}

export function toLatex(exhibit: Exhibit): Promise<string> {
  return exhibit.kind === "table" ? tabular(exhibit) : picture(exhibit);
}
