/** Builds the package: `node scripts/build.mjs [--out DIR] [--only cli,library,editor,types]`. */
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "vite";
import { commandEntries, libraryBundle, nodeBundle, root } from "./bundles.mjs";

const { values } = parseArgs({ options: { out: { type: "string" }, only: { type: "string" } } });
const out = values.out ? resolve(values.out) : join(root, "dist");

const parts = {
  async cli() {
    await build(nodeBundle(commandEntries, out));
    chmodSync(join(out, "cli.js"), 0o755);
  },
  library: () => build(libraryBundle(join(out, "library"))),
  async editor() {
    const { buildEditor } = await import("./build-editor.mjs");
    await buildEditor(out);
  },
  types() {
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    const args = [tsc, "-p", join(root, "library"), "--outDir", join(out, "types")];
    if (spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] }).status !== 0) process.exit(1);
  },
};

console.error("Building Longhand…");
// A folder that the caller named may hold other things.
if (!values.out && !values.only) rmSync(out, { recursive: true, force: true });
for (const part of values.only?.split(",") ?? Object.keys(parts)) await parts[part]();
if (!values.only) writeFileSync(join(out, ".built"), "");
