/** Keeps one whole release of the site for use offline, and prefers the network's when there is one. */

export {};

declare const self: ServiceWorkerGlobalScope;
/** Filled in by the build: the site's files, and a hash of their contents. */
declare const RELEASE: { files: string[]; hash: string };

/** How long a slow network may hold up a page that is also in the cache. */
const PATIENCE_MS = 3000;

const { scope } = self.registration;
/** Other copies of the site, and other sites, may share this origin's caches. */
const CACHE_PREFIX = `tuplab ${scope} `;
const cacheName = CACHE_PREFIX + RELEASE.hash;

/** The names under assets/ hold a hash, so such a file never changes. */
function isImmutable(file: string): boolean {
  return file.startsWith("assets/");
}

async function store(): Promise<void> {
  const requests = RELEASE.files.map(
    (file) => new Request(scope + file, { cache: isImmutable(file) ? "default" : "no-cache" }),
  );
  await (await caches.open(cacheName)).addAll(requests);
  await self.skipWaiting();
}

/** The release before this one stays, since an open tab may still load its parts. */
async function dropOldReleases(): Promise<void> {
  const names = await caches.keys();
  const older = names.filter((name) => name.startsWith(CACHE_PREFIX) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function cachedFirst(request: Request): Promise<Response> {
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

async function networkFirst(request: Request, file: string): Promise<Response> {
  const cached = await caches.match(scope + file, { cacheName, ignoreVary: true });
  const fresh = fetch(request, { cache: "no-cache" });
  if (!cached) return fresh;
  const usable = fresh.then((response) => (response.status < 400 ? response : undefined));
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  // A copy, because a page may not be answered with a response that was itself redirected.
  return (
    (await Promise.race([usable.catch(() => undefined), late])) ?? new Response(cached.body, cached)
  );
}

self.addEventListener("install", (event) => event.waitUntil(store()));
self.addEventListener("activate", (event) => event.waitUntil(dropOldReleases()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const file = request.url.slice(scope.length).replace(/[?#].*/, "") || "index.html";
  if (isImmutable(file)) event.respondWith(cachedFirst(request));
  else if (RELEASE.files.includes(file)) event.respondWith(networkFirst(request, file));
});
