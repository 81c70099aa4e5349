/** The sheet as it is on screen, as a file for someone else. Each is what `longhand render` would write. */
import { element } from "../dom.ts";
import { stemOf } from "../storage/paths.ts";
import type { Remote } from "../worker/channel.ts";
import type { Converter, Exported } from "../worker/converter.ts";
import { converting } from "./converting.ts";
import type { MenuItem } from "./dialogs.ts";
import { download } from "./download.ts";
import type { Notebook } from "./notebook.ts";
import { attempt, notify, notifyOnce } from "./notices.ts";
import { siteFile, siteText } from "./site.ts";

const wordType = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

function exporting(
  notebook: Notebook,
  what: string,
  work: (converter: Remote<Converter>, stem: string) => Promise<Exported<unknown>>,
): Promise<void> {
  const converter = notebook.startWorker<Converter>("converter.js");
  return attempt(`The ${what} was not made`, () =>
    converting(`Making the ${what}`, converter, async () => {
      notify("export", undefined);
      const { cautions } = await work(converter, stemOf(notebook.revision().path));
      if (cautions.length > 0)
        notifyOnce("export", { tone: "caution", title: `The ${what} was made, but`, text: `${cautions.join("; ")}.` });
    }),
  );
}

export function printDocument(notebook: Notebook): Promise<void> {
  return exporting(notebook, "printout", async (converter) => {
    const page = await converter.call("html", notebook.revision());
    document.querySelector(".printout")?.remove();
    const frame = element("iframe", { className: "printout", srcdoc: page.content });
    frame.sandbox.add("allow-same-origin", "allow-modals");
    await new Promise((resolve) => {
      frame.onload = resolve;
      document.body.append(frame);
    });
    await frame.contentDocument?.fonts.ready;
    frame.contentWindow?.print();
    return page;
  });
}

export function exportItems(notebook: Notebook): (MenuItem | null)[] {
  const { store } = notebook;
  const pdf = (): Promise<void> =>
    exporting(notebook, "PDF", async (converter, stem) => {
      const page = await converter.call("html", notebook.revision());
      download(`${stem}.pdf`, await store.printPdf!(page.content), "application/pdf");
      return page;
    });
  const word = (): Promise<void> =>
    exporting(notebook, "Word document", async (converter, stem) => {
      const wasm = await siteFile("word/resvg.wasm");
      const fonts = await Promise.all(["word/upright.ttf", "word/oblique.ttf"].map(siteFile));
      const file = await converter.call("word", notebook.revision(), { wasm, fonts });
      download(`${stem}.docx`, file.content, wordType);
      return file;
    });
  const html = (): Promise<void> =>
    exporting(notebook, "web page", async (converter, stem) => {
      const page = await converter.call("html", notebook.revision());
      download(`${stem}.html`, page.content, "text/html");
      return page;
    });
  const interactive = (): Promise<void> =>
    exporting(notebook, "interactive page", async (converter, stem) => {
      const scripts = { page: await siteText("interactive.js"), calculator: await siteText("calculator.js") };
      const page = await converter.call("interactive", notebook.revision(), scripts);
      download(`${stem}.interactive.html`, page.content, "text/html");
      return page;
    });
  const source = (): void => download(notebook.revision().path, notebook.revision().text, "text/markdown");
  return [
    store.printPdf
      ? { label: "PDF", note: "to sign", run: pdf }
      : { label: "PDF", note: "choose Save as PDF", run: () => printDocument(notebook) },
    { label: "Word", note: "equations stay editable", run: word },
    { label: "Web page", note: "one HTML file", run: html },
    { label: "Interactive page", note: "readers can change inputs", run: interactive },
    null,
    { label: "Source", note: "the .md file", run: source },
    { label: "Print…", run: () => printDocument(notebook) },
  ];
}
