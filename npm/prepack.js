// Adds the files that the package shares with the repository. Fails unless `cargo xtask dist` has run.
import { copyFileSync } from "node:fs";

copyFileSync("../dist/tuplab.js", "dist/tuplab.js");
copyFileSync("../LICENSE", "LICENSE");
