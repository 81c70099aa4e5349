/** Reads the paragraphs of a text region. */
import type { Paragraph, Run, TextRegion } from "./worksheet.ts";

export function plainText(runs: readonly Run[]): string {
  return runs
    .map((run) => ("text" in run ? run.text : "…"))
    .join("")
    .trim();
}

export function filled(region: TextRegion): Paragraph[] {
  return region.paragraphs.filter(({ runs }) => plainText(runs) !== "");
}
