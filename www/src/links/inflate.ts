/** Reads a short link with the browser's own decoder, so that its text need not wait for the core. */

/** Far below the core's limit for links, which therefore is the only one that refuses any. */
const MOST_BYTES = 100_000;

/** The text of a sound and modest link of version 1. Any other is for the core to judge. */
export async function inflate(packed: string): Promise<string | undefined> {
  const [, data] = /^1\.([\w-]+)$/.exec(packed) ?? [];
  if (!data) return undefined;
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    let length = 0;
    const limit = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, output) {
        length += chunk.length;
        if (length > MOST_BYTES) output.error();
        else output.enqueue(chunk);
      },
    });
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const text = await new Response(stream.pipeThrough(limit)).arrayBuffer();
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(text);
  } catch {
    return undefined;
  }
}
