import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base } from "@playwright/test";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const DIST = join(ROOT, "dist");

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

export interface Site {
  /** Texts by path; they come before the folders, and may be changed while the host runs. */
  pages?: Record<string, string>;
  /** Folders by the path that they are served under, which ends in a slash. */
  folders?: Record<string, string>;
  headers?: Record<string, string>;
  types?: Record<string, string>;
}

function content(site: Site, path: string): string | Buffer | undefined {
  const folder = Object.entries(site.folders ?? {}).find(([prefix]) => path.startsWith(prefix));
  try {
    return (
      site.pages?.[path] ?? (folder && readFileSync(join(folder[1], path.slice(folder[0].length))))
    );
  } catch {
    return undefined;
  }
}

/** A static host as plain as a university's: no CORS headers, and no character set. */
async function listen(site: Site): Promise<Server> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "", "http://host").pathname.replace(/\/$/, "/index.html");
    const body = content(site, path);
    const type = { ...TYPES, ...site.types }[extname(path)] ?? "application/octet-stream";
    response.writeHead(body === undefined ? 404 : 200, { "Content-Type": type, ...site.headers });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

export interface Host {
  origin: string;
  close: () => void;
}

export type Serve = (site: Site) => Promise<Host>;

/** Adds `host(site)`, which serves a site from a loopback origin of its own until the test ends. */
export const test = base.extend<{ host: Serve }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from the pattern.
  host: async ({}, use) => {
    const hosts: Host[] = [];
    await use(async (site) => {
      const server = await listen(site);
      const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
      const host = { origin, close: () => server.close().closeAllConnections() };
      hosts.push(host);
      return host;
    });
    for (const host of hosts) host.close();
  },
});
