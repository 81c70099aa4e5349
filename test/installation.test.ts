/** Longhand as its users get it: installed outside the checkout, from `npm pack` and from a git URL. */
import { spawn } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { dist, execute, folderWith, npm, root, succeed } from "./longhand.ts";

const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

function copyOf(names: string[]) {
  const folder = folderWith();
  for (const name of names) cpSync(name === "dist" ? dist : join(root, name), join(folder, name), { recursive: true });
  return folder;
}

async function tarball() {
  const cwd = copyOf(manifest.files);
  // Packing would build again, which the git URL tests.
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  return join(cwd, (await npm(["pack", "--silent"], cwd)).trim());
}

async function gitUrl() {
  const code = ["engine", "renderer", "importer", "editor", "cli", "library", "scripts", "sheets", "docs"];
  const cwd = copyOf([...code, "package.json", "package-lock.json", "tsconfig.json", ".gitignore", ".npmrc"]);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Everything"]])
    await succeed("git", args, { cwd });
  return `git+${pathToFileURL(cwd).href}`;
}

const program = `import { loadSheet, type Sheet } from "longhand";
import plugin from "longhand/vite";
const sheet: Sheet = await loadSheet("~~~calc\\ninput a := 2 ft\\nA := a^2\\n~~~");
await sheet.setInputs({ a: "3 ft" });
const status: "ok" | "failed" | "error" = sheet.status;
// @ts-expect-error: the types are real ones, not "any"
const wrong: number = sheet.status;
console.log(sheet.values.A?.value, status, (await sheet.toHtml()).includes("<math"), plugin().name);
`;
const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: [] };

test.each([
  ["npm pack", tarball],
  ["a git URL", gitUrl],
])("installed from %s, new, render, edit and the library work", { timeout: 600_000 }, async (_, source) => {
  const cwd = folderWith({
    "package.json": '{ "private": true, "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["program.ts"] }),
    "program.ts": program,
  });
  await npm(["install", await source()], cwd);
  const cli = join(cwd, "node_modules/longhand", manifest.bin.longhand);

  await npm(["exec", "--offline", "--", "longhand", "new", "fdot-drilled-shaft", "shaft.md"], cwd);
  expect(await execute(process.execPath, [cli, "render", "shaft.md"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(readFileSync(join(cwd, "shaft.html"), "utf8")).toContain("8.12");
  // Word is the format that needs files from other packages.
  await succeed(process.execPath, [cli, "render", "shaft.md", "-o", "shaft.docx"], { cwd });
  expect(existsSync(join(cwd, "shaft.docx"))).toBe(true);

  await succeed(process.execPath, [join(root, "node_modules/typescript/bin/tsc")], { cwd });
  expect(await succeed(process.execPath, ["program.js"], { cwd })).toBe("9 ok true longhand\n");

  const editor = spawn(process.execPath, [cli, "edit", "shaft.md", "--port", "0", "--no-open"], { cwd });
  onTestFinished(() => void editor.kill());
  let printed = "";
  editor.stdout.on("data", (data) => (printed += data));
  const address = await vi.waitUntil(() => /(http:\S+)\s/.exec(printed)?.[1], { timeout: 30_000 });
  const page = await (await fetch(address)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)![1], address));
  expect([script.status, script.headers.get("content-type")]).toEqual([200, expect.stringContaining("javascript")]);
});
