/** Pasting cells makes a table, and pasting a picture saves it beside the sheet. */
import { isolateHistory } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { roomForBlock } from "./placement.ts";
import { cellsOf, tableOf } from "./pasted-cells.ts";

export function insertBlock(view: EditorView, text: string): void {
  const { at, before, after } = roomForBlock(view.state);
  view.dispatch({
    changes: { from: at, insert: before + text + after },
    selection: { anchor: at + before.length + text.length },
    annotations: isolateHistory.of("full"),
    scrollIntoView: true,
  });
}

export function pasting(addFiles: (files: readonly File[]) => void): Extension {
  let isPlain = false;
  return EditorView.domEventHandlers({
    keydown({ shiftKey, key }) {
      isPlain = shiftKey && key.toLowerCase() === "v";
    },
    paste({ clipboardData }, view) {
      if (!clipboardData || isPlain) return false;
      const text = clipboardData.getData("text/plain");
      // A spreadsheet also offers a picture of its cells, so text comes first.
      const cells = cellsOf(text, /<table[\s>]/i.test(clipboardData.getData("text/html")));
      if (cells) insertBlock(view, tableOf(cells, freshName(view.state.doc.toString())));
      else if (clipboardData.files.length > 0 && !clipboardData.types.includes("text/plain"))
        addFiles([...clipboardData.files]);
      else return false;
      return true;
    },
    // The page takes dropped files, which CodeMirror would insert as text.
    drop(event, view) {
      if (!event.dataTransfer?.files.length) return false;
      view.dispatch({ selection: { anchor: view.posAtCoords(event, false) } });
      return true;
    },
  });
}

function freshName(source: string): string {
  for (let count = 1; ; count++) {
    const name = count === 1 ? "data" : `data${count}`;
    if (!new RegExp(`^Table ${name}:|\\b${name}\\s*:=`, "m").test(source)) return name;
  }
}
