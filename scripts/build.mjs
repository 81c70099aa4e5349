/** Builds the package: `node scripts/build.mjs [--out DIR] [--only cli,plugin,library,editor,types]`. */
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build } from "vite";
import { commandBundle, libraryBundle, nodeBundle, root } from "./bundles.mjs";

const { values } = parseArgs({ options: { out: { type: "string" }, only: { type: "string" } } });
const out = values.out ? resolve(values.out) : join(root, "dist");

/** Runs a command that most people will run, so that its code starts quickly for them. */
function warm(...args) {
  spawnSync(process.execPath, ["scripts/warm-cache.mjs", join(out, "cli.cjs"), ...args], {
    cwd: root,
    stdio: "ignore",
  });
}

const parts = {
  async cli() {
    await Promise.all([build(commandBundle(out)), build(nodeBundle({ cli: "cli/launch.ts" }, out, "cjs"))]);
    chmodSync(join(out, "cli.cjs"), 0o755);
    // V8 would take stale bytecode for a source of the same length.
    for (const name of readdirSync(out)) if (name.endsWith(".v8")) rmSync(join(out, name));
    warm("render", "sheets/fdot-drilled-shaft.md", "-o", join(out, "warm.html"));
    warm("run", "sheets/fdot-drilled-shaft.md");
    rmSync(join(out, "warm.html"), { force: true });
  },
  plugin: () => build(nodeBundle({ vite: "library/vite.ts" }, out)),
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
await Promise.all((values.only?.split(",") ?? Object.keys(parts)).map((part) => parts[part]()));
if (!values.only) writeFileSync(join(out, ".built"), "");
