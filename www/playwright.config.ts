import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./tests/support/browser";

const port = Number(process.env.TUPLAB_PORT ?? 4173);
const baseURL = `http://127.0.0.1:${port}/`;

// The tests run against dist/, so build it first: `cargo xtask test` does.
export default defineConfig({
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: { baseURL, launchOptions: chromiumOptions, serviceWorkers: "block" },
  projects: [
    { name: "tests", testDir: "tests", testIgnore: "packages/**" },
    { name: "packages", testDir: "tests/packages", workers: 1, timeout: 900_000 },
    { name: "bench", testDir: "bench", testMatch: "*.bench.ts", workers: 1, timeout: 3_600_000 },
  ],
  webServer: {
    // A server that the last run killed, or that of `cargo xtask serve`, may hold Vite's lock.
    command: `vite preview --host 127.0.0.1 --port ${port} --strictPort --bypass-lock`,
    url: baseURL,
  },
});
