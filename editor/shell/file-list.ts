/** The folder's sheets, at the side. */
import { button, element, fill } from "../dom.ts";
import type { Drafts } from "../storage/drafts.ts";
import { folderOf, nameOf } from "../storage/paths.ts";
import type { Folder } from "../storage/store.ts";
import { chooseNewSheet } from "./new-sheet.ts";
import type { Notebook } from "./notebook.ts";
import { attempt } from "./notices.ts";

/** From this many on, there is a field to narrow them down. */
const many = 15;
const byName = new Intl.Collator(undefined, { numeric: true }).compare;

export class FileList {
  private readonly list = element("ul");
  private readonly filter = element("input", {
    type: "search",
    placeholder: "Find a sheet",
    ariaLabel: "Find a sheet",
  });
  private drawn = "";

  constructor(
    parent: HTMLElement,
    private readonly notebook: Notebook,
    private readonly drafts: Drafts,
    private folder: Folder,
  ) {
    const heading = element("h2", { title: folder.name }, folder.name);
    const create = button("New", () => chooseNewSheet(notebook), { title: "A new sheet, a template or an import" });
    fill(parent, element("header", {}, heading, create), this.filter, this.list);
    this.filter.oninput = () => this.draw();
    let seen = "";
    notebook.on(["sheet"], () => {
      const state = `${notebook.sheet?.path} ${notebook.sheet?.isDirty}`;
      if (state !== seen) void this.refresh();
      seen = state;
    });
    this.draw();
  }

  async refresh(): Promise<void> {
    this.folder = await this.notebook.store.folder().catch(() => this.folder);
    this.draw();
  }

  private draw(): void {
    const { notebook } = this;
    const current = notebook.sheet?.path;
    const unsaved = new Set(this.drafts.inBrowser().map(({ path }) => path));
    const all = new Set([...this.folder.sheets, ...unsaved, ...(current ? [current] : [])]);
    const paths = [...all]
      .filter((path) => path.toLowerCase().includes(this.filter.value.toLowerCase()))
      .sort((a, b) => byName(folderOf(a), folderOf(b)) || byName(a, b));
    const state = JSON.stringify([paths, current, [...unsaved]]);
    if (state === this.drawn) return;
    this.drawn = state;

    this.filter.hidden = all.size < many;
    const items = paths.flatMap((path, at) => {
      const open = (): Promise<void> => attempt(`${path} was not opened`, () => notebook.open(path));
      const entry = button(nameOf(path), open, {
        title: unsaved.has(path) ? `${path} has unsaved edits` : path,
        className: unsaved.has(path) ? "unsaved" : "",
        ariaCurrent: path === current ? "page" : null,
      });
      const startsFolder = folderOf(path) !== folderOf(paths[at - 1] ?? "");
      return [startsFolder && element("li", { className: "folder" }, folderOf(path)), element("li", {}, entry)];
    });
    fill(this.list, ...items, all.size === 0 && element("li", { className: "empty" }, "No sheets yet"));
  }
}
