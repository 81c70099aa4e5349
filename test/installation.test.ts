/** Longhand as its users get it: installed outside the checkout, from `npm pack` and from a git URL. */
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { browserEnvironment } from "./browser.ts";
import { results, useBrowser, visit } from "./editor/editing.ts";
import { startEditor } from "./editor/running-editor.ts";
import { dist, execute, folderWith, git, npm, root, succeed } from "./longhand.ts";

const { newContext } = useBrowser();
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
  const cwd = copyOf(readdirSync(root).filter((name) => ![".git", "node_modules", "dist"].includes(name)));
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Everything"]])
    expect(await git(cwd, ...args)).toMatchObject({ status: 0 });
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
  // A space and an accent, as in many a home folder on Windows, and a sign that a file URL must escape.
  const cwd = join(folderWith(), "Résumé #2");
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "private": true, "type": "module" }');
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["program.ts"] }));
  writeFileSync(join(cwd, "program.ts"), program);
  await npm(["install", await source()], cwd);
  const cli = join(cwd, "node_modules/longhand", manifest.bin.longhand);

  await npm(["exec", "--offline", "--", "longhand", "new", "fdot-drilled-shaft", "shaft.md"], cwd);
  expect(await execute(process.execPath, [cli, "render", "shaft.md"], { cwd })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(readFileSync(join(cwd, "shaft.html"), "utf8")).toContain("8.12");
  // These two formats need other packages.
  const env = browserEnvironment();
  for (const [output, signature] of Object.entries({ "shaft.docx": "PK", "shaft.pdf": "%P" })) {
    await succeed(process.execPath, [cli, "render", "shaft.md", "-o", output], { cwd, env });
    expect(readFileSync(join(cwd, output), "latin1").slice(0, 2)).toBe(signature);
  }

  await succeed(process.execPath, [join(root, "node_modules/typescript/bin/tsc")], { cwd });
  expect(await succeed(process.execPath, ["program.js"], { cwd })).toBe("9 ok true longhand\n");

  const editor = await startEditor(cli, join(cwd, "shaft.md"), "--port", "0");
  onTestFinished(() => editor.stop());
  expect(await results(await visit(await newContext(), editor.url))).toContain("L_embedded = 9 ft");
});
