/** The next step of a derivation, in a line. */

import { html, type TemplateResult } from "lit";
import type { RewriteStep } from "../../core";
import { isolated } from "../../math/direction";
import { math } from "../../math/render";

export function stepLine({
  rule,
  weak,
  innermost,
  position,
  substitution,
}: RewriteStep): TemplateResult {
  const bindings = substitution.map(
    ({ variable, term }, index) =>
      html`${index ? "," : ", with"} <var>${isolated(variable)}</var> = ${math(term)}`,
  );
  return html`<span class="soft">Next${weak ? ", for free" : ""}:</span> ${math(rule)}
    <span class="note">at ${position === "ε" ? "the root" : `position ${position}`}${
      innermost ? "" : " (not innermost)"
    }${bindings}</span>`;
}
