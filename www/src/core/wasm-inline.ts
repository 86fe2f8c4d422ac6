/** The module inside tuplab.js and the npm package, gzipped to keep the text short. */

import packed from "./generated/core_bg.wasm?gzip-base64";

export async function compile(): Promise<WebAssembly.Module> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}
