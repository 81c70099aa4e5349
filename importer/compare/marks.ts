/** Writes the outcome of the comparison into the sheet. It only adds lines, so nothing need be computed again. */
import { stringify } from "yaml";
import { escaped } from "../translate/prose.ts";
import type { Translation } from "../translate/sheet.ts";
import type { Verdict } from "./verdicts.ts";

export interface MarkedSheet {
  readonly text: string;
  /** Where a line of the unmarked sheet now stands. */
  readonly lineOf: (line: number) => number;
}

export function marked(
  { text, pieces }: Translation,
  verdicts: readonly Verdict[],
  caseTable: string | undefined,
): MarkedSheet {
  const lines = text.split("\n");
  const lengths = new Map(pieces.map((piece) => [piece.line, piece.lines.length]));
  /** By the line that each follows. */
  const added = new Map<number, string>();
  if (caseTable)
    added.set(lines.indexOf("---", 1), stringify({ "verified-by": caseTable }, { lineWidth: 0 }).trimEnd());
  for (const verdict of verdicts)
    if (verdict.kind === "different")
      added.set(verdict.line + (lengths.get(verdict.line) ?? 1) - 1, `# **Differs:** ${escaped(verdict.cause)}.`);
  const places = [...added.keys()];
  return {
    text: lines.flatMap((line, at) => (added.has(at + 1) ? [line, added.get(at + 1)] : [line])).join("\n"),
    lineOf: (line) => line + places.filter((place) => place < line).length,
  };
}
