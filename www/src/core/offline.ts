/** Makes the site work offline after this visit, where the browser allows a service worker. */

import { pastFirstVerdict } from ".";

export async function registerOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  await pastFirstVerdict;
  try {
    await navigator.serviceWorker.register("sw.js");
  } catch {
    // Plain http, a sandbox or a private window: the site still works online.
  }
}
