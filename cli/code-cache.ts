/**
 * Loads the command's bundled files together with the bytecode that V8 made of them during the build.
 *
 * Parsing and compiling would take a third of a short run, and Node 20 keeps no such cache of its own.
 * V8 ignores bytecode from another version of itself, which then costs only that time.
 */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** V8 checks its own version, but not the processor: one installation may be shared between machines. */
const ending = `.${process.platform}-${process.arch}.v8`;

const loaded = new Map<string, { script: Script; module: { exports: unknown } }>();

/** `require`, for a CommonJS file in the same folder as this one. */
export function loadCached(name: string): unknown {
  if (!name.startsWith("./")) return require(name);
  const filename = join(__dirname, name);
  const known = loaded.get(filename);
  if (known) return known.module.exports;
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const cachedData = existsSync(filename + ending) ? readFileSync(filename + ending) : undefined;
  const entry = { script: new Script(source, { filename, cachedData }), module: { exports: {} } };
  loaded.set(filename, entry);
  entry.script.runInThisContext()(entry.module.exports, loadCached, entry.module, filename, __dirname);
  return entry.module.exports;
}

/** Saves the bytecode of every function that has run so far. */
export function saveCache(): void {
  for (const [filename, { script }] of loaded) writeFileSync(filename + ending, script.createCachedData());
}
