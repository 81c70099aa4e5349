/** Shows how the unsaved text and the file differ, and lets the user keep either, both, or some of each. */
import { MergeView } from "@codemirror/merge";
import { EditorState } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { button, element } from "../dom.ts";
import { sheetLanguage } from "../source/sheet-language.ts";
import { replaceText } from "../source/source-state.ts";
import { createBeside } from "../storage/new-files.ts";
import type { OpenSheet } from "../storage/open-sheet.ts";
import type { Stored } from "../storage/store.ts";
import { actions, dialog } from "./dialogs.ts";
import type { Notebook } from "./notebook.ts";
import { attempt } from "./notices.ts";
import { toast } from "./toast.ts";

/** Saves the user's text under another name, and then shows the file as it is on disk. */
export async function keepBoth({ store }: Notebook, sheet: OpenSheet): Promise<void> {
  const path = sheet.path.replace(/(\.\w+)$/, "-mine$1");
  const copy = await createBeside(store, path, sheet.text);
  await sheet.revert();
  toast(`Your version is saved as ${copy}.`);
}

export function compare(notebook: Notebook, sheet: OpenSheet, theirs: Stored): void {
  const panes = element("div", { className: "versions" });
  const saveRight = (): Promise<boolean> => {
    replaceText(notebook.view, merge.b.state.doc.toString());
    box.close();
    return sheet.keepMine(theirs);
  };
  const box = dialog(
    `Two versions of ${sheet.path}`,
    "comparison",
    element("p", {}, "An arrow copies a change from the file into your version."),
    element("div", { className: "sides" }, element("b", {}, "The file on disk"), element("b", {}, "Your version")),
    panes,
    actions(
      button("Cancel", () => box.close()),
      button("Save the right-hand side", () => attempt("The sheet was not saved", saveRight), { className: "primary" }),
    ),
  );
  const extensions = [sheetLanguage, lineNumbers(), EditorView.lineWrapping, EditorState.readOnly.of(true)];
  const merge = new MergeView({
    a: { doc: theirs.text, extensions },
    b: { doc: sheet.text, extensions },
    parent: panes,
    revertControls: "a-to-b",
    collapseUnchanged: { margin: 2 },
  });
  box.addEventListener("close", () => merge.destroy());
}
