/** The site's modules: files of their own, compiled as they arrive. */

import full from "./generated/full_bg.wasm?url";
import starter from "./generated/starter_bg.wasm?url";
import type { Build } from "./protocol";

export const hasStarter: boolean = true;

export async function compile(build: Build): Promise<WebAssembly.Module> {
  const response = await fetch({ full, starter }[build]);
  if (!response.ok) throw new Error(`${response.url}: status ${response.status}`);
  // Streaming insists on this MIME type, which many hosts do not send.
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body, { headers }));
}
