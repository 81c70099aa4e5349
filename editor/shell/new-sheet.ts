/** The ways to start a sheet: blank, from the example, or from a template with the files that it needs. */
import { decodeText } from "../../engine/grid/decode.ts";
import { button, element } from "../dom.ts";
import { bytesOf } from "../storage/new-files.ts";
import { folderOf, nameOf, numbered, resolvePath, stemOf } from "../storage/paths.ts";
import { Remote } from "../worker/channel.ts";
import type { Converter } from "../worker/converter.ts";
import { actions, askText, dialog } from "./dialogs.ts";
import { pickFiles, sheets, tables, worksheets } from "./incoming.ts";
import type { Notebook } from "./notebook.ts";
import { attempt } from "./notices.ts";
import { siteFile } from "./site.ts";
import { blankSheet, firstSheet } from "./starters.ts";

/** An entry of `templates.json`, which the build writes. */
interface Template {
  readonly file: string;
  readonly title: string;
}

function card(title: string, note: string, choose: () => unknown): HTMLElement {
  const made = button(element("b", {}, title), () => attempt("The sheet was not made", choose), { className: "card" });
  made.append(element("small", {}, note));
  return made;
}

export function startingPoints(notebook: Notebook): HTMLElement {
  const starts = element(
    "div",
    { className: "cards" },
    card("Blank sheet", "Start from nothing", () =>
      create(notebook, "calculation.md", (path) => blankSheet(stemOf(path))),
    ),
    card("A first sheet", "A simple beam, to learn from", () =>
      create(notebook, "beam.md", (path) => firstSheet(stemOf(path))),
    ),
    card("Import a worksheet", "From Mathcad or SMath", () => pickFiles(notebook, worksheets)),
    notebook.store.kind === "browser" &&
      card("Open a file", "A sheet from this computer", () => pickFiles(notebook, `${sheets},${tables}`)),
  );
  const all = element("div", {}, starts);
  void attempt("The templates could not be listed", async () => {
    const templates = JSON.parse(decodeText(await siteFile("templates.json"))) as Template[];
    const cards = templates.map(({ file, title }) =>
      card(title, file, () => create(notebook, file, (path) => copyTemplate(notebook, file, path))),
    );
    if (cards.length > 0) all.append(element("h3", {}, "Templates"), element("div", { className: "cards" }, ...cards));
  });
  return all;
}

export function chooseNewSheet(notebook: Notebook): void {
  const choices = startingPoints(notebook);
  const box = dialog("New sheet", "new-sheet", choices, actions(button("Cancel", () => box.close())));
  choices.addEventListener("click", ({ target }) => (target as Element).closest(".card") && box.close(), true);
}

async function create(
  notebook: Notebook,
  name: string,
  textFor: (path: string) => string | Promise<string>,
): Promise<void> {
  const { store } = notebook;
  const taken = new Set((await store.folder()).sheets.map((sheet) => sheet.toLowerCase()));
  const wish = folderOf(notebook.sheet?.path ?? "") + name;
  let count = 1;
  while (taken.has(numbered(wish, count).toLowerCase())) count++;

  const question = {
    title: "New sheet",
    label: "File name",
    value: numbered(wish, count).slice(0, -3),
    action: "Create",
  };
  await askText(question, async (typed) => {
    const path = typed.replaceAll("\\", "/").replace(/(\.md)?$/i, ".md");
    // Windows' rules hold everywhere, since sheets travel.
    if (/[:*?"<>|]|(^|\/)[./]/.test(path))
      throw new Error('a name cannot start with a dot, or hold any of : * ? " < > |');
    const isTaken = new Error(`${path} already exists; choose another name`);
    if (taken.has(path.toLowerCase())) throw isTaken;
    const text = await textFor(path);
    if (!(await store.create(path, bytesOf(text)))) throw isTaken;
    await notebook.open(path);
  });
  notebook.view.focus();
}

/** Copies what the template reads to where `path` will find it, and gives the template's text. */
async function copyTemplate({ store }: Notebook, template: string, path: string): Promise<string> {
  const text = decodeText(await siteFile(`templates/${template}`));
  const converter = new Remote<Converter>("converter.js", async (request, from) => {
    const name = resolvePath(request, from);
    return { path: name, content: await siteFile(`templates/${name}`) };
  });
  const needed = await converter
    .call("filesNeeded", { path: template, text, sources: 0 })
    .finally(() => converter.stop());
  for (const { path: name, content } of needed) {
    if (name === nameOf(path)) throw new Error(`the template needs a file named ${name} itself; choose another name`);
    if (await store.create(folderOf(path) + name, bytesOf(content))) continue;
    const there = await store.source(path, name, nameOf(path));
    if (bytesOf(there.content).join() !== bytesOf(content).join())
      throw new Error(
        `the template needs its own ${name}, and another file has that name; use a new folder, as in new/${stemOf(path)}`,
      );
  }
  return text;
}
