/** The site's module: a file of its own, compiled as it arrives. */

import address from "./generated/core_bg.wasm?url";

export async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${response.url}: status ${response.status}`);
  // Streaming insists on this MIME type, which many hosts do not send.
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body, { headers }));
}
