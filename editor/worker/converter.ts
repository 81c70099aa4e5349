/** Exports and imports, in a worker, so that they work alike behind `longhand edit` and on a static site. */
import { evaluatePlan } from "../../engine/drivers/batch.ts";
import type { FileContent, FileReader } from "../../engine/files/reader.ts";
import { Workspace } from "../../engine/plan/workspace.ts";
import type { Evaluation } from "../../engine/results/outcome.ts";
import { statusOf } from "../../engine/results/report.ts";
import { importWorksheet, summaryOf, type Imported } from "../../importer/import.ts";
import { filesNeeded } from "../../library/carried-files.ts";
import { documentOptions } from "../../library/document.ts";
import { buildDocument } from "../../renderer/document/build.ts";
import type { DocumentOptions } from "../../renderer/document/model.ts";
import { renderDocx } from "../../renderer/docx/document.ts";
import { renderHtml } from "../../renderer/html/page.ts";
import { interactivePage, type Scripts } from "../interactive/package.ts";
import type { Revision } from "./protocol.ts";

export interface Exported<Content> {
  readonly content: Content;
  /** What the document lacks, or has to own up to. */
  readonly cautions: readonly string[];
}

export class Converter {
  constructor(private readonly reader: FileReader) {}

  html(revision: Revision): Promise<Exported<string>> {
    return this.export(revision, (evaluation, options) => renderHtml(buildDocument(evaluation, options)));
  }

  word(revision: Revision, assets: Parameters<typeof renderDocx>[1]): Promise<Exported<Uint8Array>> {
    return this.export(revision, (evaluation, options) => renderDocx(buildDocument(evaluation, options), assets));
  }

  interactive(revision: Revision, scripts: Scripts): Promise<Exported<string>> {
    return this.export(revision, (evaluation, options) =>
      interactivePage(evaluation, this.reader, { options, math: undefined }, scripts),
    );
  }

  filesNeeded(text: string, path: string): Promise<FileContent[]> {
    return filesNeeded(text, path, this.reader);
  }

  async importWorksheet(
    content: Uint8Array,
    name: string,
    stem: string,
  ): Promise<Pick<Imported, "sheet" | "files"> & { summary: string; isWhole: boolean }> {
    const imported = await importWorksheet(content, { name, stem });
    const { sheet, files, report } = imported;
    return {
      sheet,
      files,
      summary: summaryOf(imported),
      isWhole: report.matched === report.results && report.unconverted.length === 0,
    };
  }

  private async export<Content>(
    { text, path }: Revision,
    render: (evaluation: Evaluation, options: DocumentOptions) => Content | Promise<Content>,
  ): Promise<Exported<Content>> {
    const evaluation = evaluatePlan(await new Workspace(this.reader).plan(text, path), undefined, { thorough: true });
    const { options, findings } = await documentOptions(evaluation, this.reader);
    const errors = statusOf(evaluation) === "error" ? ["the sheet has errors, and the document shows them"] : [];
    return {
      content: await render(evaluation, options),
      cautions: [...errors, ...findings.map(({ message }) => message)],
    };
  }
}
