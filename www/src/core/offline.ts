/** Makes the site work offline after this visit, where the browser allows a service worker. */

import { loadModule } from ".";

export async function registerOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    // Until then, its downloads would compete with the page's own.
    await loadModule();
    await navigator.serviceWorker.register("sw.js");
  } catch {
    // Plain http, a sandbox or a private window: the site still works online.
  }
}
