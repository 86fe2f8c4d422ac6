import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site stand under any sub-path.
  base: "./",
  build: { outDir: "../dist", emptyOutDir: true, target: "es2022", modulePreload: false },
});
