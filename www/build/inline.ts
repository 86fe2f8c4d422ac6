import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "vite";

const QUERY = "?gzip-base64";

/** Imports a file named with `?gzip-base64` as one string. */
export function gzipBase64(): Plugin {
  return {
    name: "gzip-base64",
    enforce: "pre",
    load(id) {
      if (!id.endsWith(QUERY)) return null;
      const packed = gzipSync(readFileSync(id.slice(0, -QUERY.length)), { level: 9 });
      return `export default "${packed.toString("base64")}";`;
    },
  };
}

/** Escapes all but ASCII, since a classic script is decoded in the encoding of its host page. */
export function asciiOnly(): Plugin {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return {
    name: "ascii-only",
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === "chunk") file.code = file.code.replace(/[\u0080-\uffff]/g, escaped);
      }
    },
  };
}
