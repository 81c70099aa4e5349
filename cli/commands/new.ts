/** `longhand new`: copies a shipped template, with the files that it needs, or lists them all. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, extname, join, relative, resolve } from "node:path";
import { evaluatePlan } from "../../engine/drivers/batch.ts";
import { Workspace } from "../../engine/plan/workspace.ts";
import { readSheet } from "../../engine/sheet/read.ts";
import { loadPictures } from "../../library/pictures.ts";
import { Refusal, type ExitStatus } from "../exit.ts";
import { installation } from "../files/packages.ts";
import { readBytes } from "../files/read.ts";
import { SheetFiles } from "../files/sheet-files.ts";
import { alreadyThere, writeNew } from "../files/write.ts";
import { padded, paint } from "../terminal/text.ts";

const templates = join(installation, "sheets");

export async function newSheet(template: string | undefined, out: string | undefined): Promise<ExitStatus> {
  const names = readdirSync(templates)
    .filter((file) => file.endsWith(".md") && file !== "README.md")
    .map((file) => file.slice(0, -3))
    .sort();
  if (template === undefined) return list(names);

  const name = names.find((known) => known === template.toLowerCase().replace(/\.md$/, ""));
  if (!name) {
    const near = names.filter((known) => known.includes(template.toLowerCase()));
    throw new Refusal(
      `there is no template named ${template}`,
      `choose ${(near.length > 0 ? near : names).join(", ")}`,
    );
  }
  const target = targetOf(name, out);
  if (existsSync(target)) throw alreadyThere(target);

  // Nothing is written until it is known that all of it can be.
  const companions = (await filesNeededBy(name))
    .map((path) => ({ path: join(dirname(target), relative(templates, path)), content: readBytes(path) }))
    .filter(({ path, content }) => {
      if (resolve(path) === resolve(target)) throw new Refusal(`the template needs a file named ${path} itself`);
      if (!existsSync(path)) return true;
      if (Buffer.compare(readBytes(path), content) === 0) return false;
      throw new Refusal(
        `the template needs its own ${path}, and another file has that name`,
        "start in another folder",
      );
    });
  for (const { path, content } of companions) writeNew(path, content);
  writeNew(target, readBytes(join(templates, `${name}.md`)));

  const also = companions.map(({ path }) => `  with ${path}\n`).join("");
  const quoted = /\s/.test(target) ? `"${target}"` : target;
  process.stdout.write(`Wrote ${paint("bold", target)}\n${also}Open it with: longhand edit ${quoted}\n`);
  return 0;
}

function list(names: readonly string[]): ExitStatus {
  const width = Math.max(...names.map((name) => name.length));
  const lines = names.map((name) => {
    const { titleBlock } = readSheet(filesOf(name).source(), `${name}.md`);
    return `  ${paint("bold", padded(name, width))}  ${titleBlock.title ?? ""}\n`;
  });
  process.stdout.write(`${lines.join("")}\nStart from one with: longhand new TEMPLATE [OUT.md]\n`);
  return 0;
}

function targetOf(name: string, out = `${name}.md`): string {
  if (/[\\/]$/.test(out) || statSync(out, { throwIfNoEntry: false })?.isDirectory()) return join(out, `${name}.md`);
  return extname(out) === "" && !existsSync(out) ? `${out}.md` : out;
}

function filesOf(name: string): SheetFiles {
  return new SheetFiles(join(templates, `${name}.md`), { root: templates });
}

/** Its includes, data, called sheets and pictures, and the case tables of each of those sheets. */
async function filesNeededBy(name: string): Promise<string[]> {
  const files = filesOf(name);
  const plan = await new Workspace(files.reader).plan(files.source(), files.path);
  await loadPictures(evaluatePlan(plan), files.reader);
  for (const { path } of plan.sources.filter((source) => source.path.endsWith(".md"))) {
    const { settings } = readSheet(new SheetFiles(files.locate(path)).source(), path);
    for (const table of settings.verifiedBy) files.reader(table, path);
  }
  const own = files.locate(files.path);
  return [...files.touched]
    .filter((path) => path !== own && existsSync(path))
    .map((path) => join(templates, relative(dirname(own), path)));
}
