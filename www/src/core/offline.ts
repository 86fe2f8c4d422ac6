/** Makes the site work offline after this visit, where the browser allows a service worker. */

/** The first verdict gets the network to itself. */
const DELAY_MS = 1000;

async function register(): Promise<void> {
  try {
    await navigator.serviceWorker.register("sw.js");
  } catch {
    // Plain http, a sandbox or a private window: the site still works online.
  }
}

/** Call it once the first verdict is on screen. */
export function registerOffline(): void {
  if (import.meta.env.PROD) setTimeout(register, DELAY_MS);
}
