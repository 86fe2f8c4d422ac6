import { defaultClientConditions, defineConfig, type UserConfig } from "vite";
import { TARGET } from "./build/browsers.ts";
import { asciiOnly, gzipBase64 } from "./build/inline.ts";
import { licenses } from "./build/licenses.ts";
import { release } from "./build/release.ts";

const DIST = "../dist";
const PACKAGE = "../npm/dist";

/** The wasm module makes every bundle large, and the page needs all of its script at once. */
const COMMON: UserConfig["build"] = {
  target: TARGET,
  chunkSizeWarningLimit: Infinity,
  reportCompressedSize: false,
};

/** A bundle with the wasm inside; package.json's `imports` picks its parts by these conditions. */
function inlined(build: UserConfig["build"], ...conditions: string[]): UserConfig {
  return {
    plugins: [gzipBase64()],
    publicDir: false,
    resolve: { conditions: ["inline", ...conditions, ...defaultClientConditions] },
    build: { ...COMMON, emptyOutDir: false, ...build },
  };
}

/** `npm run build` runs these modes in this order. */
const MODES: Record<string, () => UserConfig> = {
  site: () => ({
    // Relative addresses let the site stand under any sub-path.
    base: "./",
    plugins: [licenses("file")],
    build: { ...COMMON, outDir: DIST, emptyOutDir: true, modulePreload: false },
  }),
  script: () => ({
    ...inlined({
      outDir: DIST,
      lib: {
        entry: "src/embed/script.ts",
        formats: ["iife"],
        name: "Tuplab",
        fileName: () => "tuplab.js",
      },
      // Each snippet on a page brings its own script tag, and only the first may act.
      rolldownOptions: { output: { postBanner: 'customElements.get("tuplab-demo") ||' } },
    }),
    plugins: [gzipBase64(), licenses("comment"), asciiOnly()],
  }),
  offline: () => ({
    publicDir: false,
    define: { RELEASE: JSON.stringify(release(DIST)) },
    build: {
      ...COMMON,
      outDir: DIST,
      emptyOutDir: false,
      lib: {
        entry: "src/service-worker/index.ts",
        formats: ["iife"],
        name: "sw",
        fileName: () => "sw.js",
      },
    },
  }),
  package: () => ({
    ...inlined({
      outDir: PACKAGE,
      emptyOutDir: true,
      lib: {
        entry: { index: "src/embed/api.ts", element: "src/embed/element.ts" },
        formats: ["es"],
      },
    }),
    plugins: [gzipBase64(), licenses("file")],
  }),
  node: () =>
    inlined(
      {
        outDir: `${PACKAGE}/node`,
        lib: {
          entry: { index: "src/embed/api.ts", thread: "src/node/thread.ts" },
          formats: ["es"],
        },
        rolldownOptions: { external: [/^node:/] },
      },
      "node",
    ),
};

export default defineConfig(({ mode }) => (MODES[mode] ?? MODES.site)?.() ?? {});
