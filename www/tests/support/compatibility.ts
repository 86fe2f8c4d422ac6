/** Finds, by their names in built code, the features that MDN's data denies to a supported browser. */

import { createRequire } from "node:module";
import type { CompatData, Identifier } from "@mdn/browser-compat-data";
import { OLDEST } from "../../build/browsers";

const data: CompatData = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** A method shows without its class, so those of rarer classes would be taken for a library's. */
const EVERYDAY =
  /^(Blob|Clipboard|Crypto|Document|Element|File|HTML\w*Element|Node|Range|Response|Selection|ShadowRoot|\w*Stream|URL\w*)$/;

function isSupported({ __compat }: Identifier): boolean {
  return Object.entries(OLDEST).every(([browser, oldest]) =>
    [__compat?.support[browser as keyof typeof OLDEST] ?? []].flat().some((entry) => {
      const since = Number.parseFloat(String(entry.version_added).replace("≤", ""));
      const until = Number.parseFloat(String(entry.version_removed ?? Infinity));
      return since <= oldest && oldest < until && !entry.flags && !entry.prefix;
    }),
  );
}

function children(parent: Identifier): [string, Identifier][] {
  return Object.entries(parent).filter(([name]) => name !== "__compat") as [string, Identifier][];
}

function descendants(parent: Identifier): [string, Identifier][] {
  return children(parent).flatMap((child) => [child, ...descendants(child[1])]);
}

/** Each feature under the names by which code would mention it. */
function* mentions(): Generator<[string, Identifier]> {
  const classes = [...children(data.api), ...children(data.javascript.builtins)];
  for (const [name, feature] of classes) {
    yield [name, feature];
    for (const [member, detail] of children(feature)) {
      yield [`${name}.${member.replace(/_static$/, "")}`, detail];
      const isEveryday = name in data.javascript.builtins || EVERYDAY.test(name);
      if (isEveryday || isSupported(detail)) yield [`.${member}(`, detail];
    }
  }
  for (const [name, feature] of children(data.css.properties)) yield [`${name}:`, feature];
  for (const [name, feature] of children(data.css.selectors)) yield [`:${name}`, feature];
  for (const [name, feature] of children(data.css["at-rules"])) yield [`@${name}`, feature];
  for (const [name, feature] of descendants(data.css.types)) {
    if (name.includes("-")) yield [`${name}(`, feature];
  }
}

/** A name is too new only if no supported feature shares it. */
const isFit = new Map<string, boolean>();
for (const [name, feature] of mentions()) isFit.set(name, isFit.get(name) || isSupported(feature));

const MENTIONS = [
  /(?<=\bnew )[A-Z]\w+|\b[A-Z]\w{3,}(?=\.\w)/g,
  /\b[A-Z]\w+\.\w+/g,
  /\.\w+\(/g,
  /(?<=[{;\s])[a-z]+(?:-[a-z]+)+[:(]/g,
  /(?<=[:(,])[a-z]+(?:-[a-z]+)+\(/g,
  /:[a-z-]+(?=(?:\([^()]*\))? ?\{)/g,
  /@[a-z-]+/g,
];

export function tooNewIn(code: string): string[] {
  const names = new Set(MENTIONS.flatMap((pattern) => code.match(pattern) ?? []));
  return [...names].filter(
    (name) => isFit.get(name) === false && !code.includes(`-webkit-${name}`),
  );
}
