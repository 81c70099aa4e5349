/** Runs a TypeScript script, bundled as the product is: `node scripts/run.mjs FILE.ts [ARGUMENT…]`. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { nodeBundle, root } from "./bundles.mjs";

const [script] = process.argv.splice(2, 1);
// Under node_modules, so that the packages left out of the bundle are found.
const cache = join(root, "node_modules/.cache");
mkdirSync(cache, { recursive: true });
const folder = mkdtempSync(join(cache, "script-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

await build(nodeBundle({ script: resolve(script) }, folder, "mjs", ["playwright-core", "vite"]));
await import(pathToFileURL(join(folder, "script.mjs")).href);
