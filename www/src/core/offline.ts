/** Makes the site work offline after this visit, where the browser allows a service worker. */

import { coreModule } from ".";

/** From the arrival of the module, so that the first verdict has the network to itself. */
const DELAY_MS = 1000;

async function register(): Promise<void> {
  try {
    await navigator.serviceWorker.register("sw.js");
  } catch {
    // Plain http, a sandbox or a private window: the site still works online.
  }
}

export function registerOffline(): void {
  if (!import.meta.env.PROD) return;
  // Without a module, no release could be stored whole either.
  coreModule().then(
    () => setTimeout(register, DELAY_MS),
    () => {},
  );
}
