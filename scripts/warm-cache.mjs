/** Runs a built command, and keeps the bytecode that it needed: `node scripts/warm-cache.mjs CLI ARGUMENT…`. */
import { createRequire } from "node:module";

const [cli] = process.argv.splice(2, 1);
process.on("exit", createRequire(import.meta.url)(cli).saveCache);
