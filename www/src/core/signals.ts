/** Abort signals, in ways that the oldest supported browsers have. */

/** Calls `action` when `signal` aborts, or now if it has. Returns a function that calls it off. */
export function onAbort(signal: AbortSignal | undefined, action: () => void): () => void {
  if (signal?.aborted) action();
  else signal?.addEventListener("abort", action, { once: true });
  return () => signal?.removeEventListener("abort", action);
}
