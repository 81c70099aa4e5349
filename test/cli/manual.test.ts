/** Runs the sessions and scripts in the manual. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { dist, execute, folderWith, longhand, root } from "../longhand.ts";

/** A fence that follows "…`name`:" is a file of that name. */
function fencesOf(page: string) {
  const text = readFileSync(join(root, "docs", page), "utf8");
  const fences = text.matchAll(/(?:`([\w.]+)`:\n\n)?^(`{3,})(\w+)\n([^]*?)^\2$/gm);
  return Array.from(fences, ([, name, , language, body]) => ({ name, language, body }));
}

test.each(["tutorial.md", "commands.md", "case-tables.md"])("the commands in %s print what it shows", async (page) => {
  const fences = fencesOf(page);
  const cwd = folderWith(Object.fromEntries(fences.filter(({ name }) => name).map(({ name, body }) => [name, body])));
  const sessions = fences.filter(({ language }) => language === "console");
  expect(sessions).not.toEqual([]);
  for (const { body } of sessions) {
    const [call, ...printed] = body.split("\n");
    const args = Array.from(call.matchAll(/"([^"]*)"|\S+/g), ([word, quoted]) => quoted ?? word).slice(2);
    const { stdout, stderr } = await longhand(args, { cwd });
    expect(stdout + stderr).toBe(printed.join("\n"));
  }
});

test("the scripts in library.md print what their comments say", async () => {
  const scripts = fencesOf("library.md").filter(({ language }) => language === "js");
  expect(scripts).not.toEqual([]);
  const library = JSON.stringify(pathToFileURL(join(dist, "library/index.js")).href);
  for (const { body } of scripts) {
    const cwd = folderWith({ "example.mjs": body.replace('"longhand"', library) });
    const stdout = Array.from(body.matchAll(/; \/\/ (.*)/g), ([, line]) => `${line}\n`).join("");
    expect(await execute(process.execPath, ["example.mjs"], { cwd })).toEqual({ status: 0, stdout, stderr: "" });
  }
});
