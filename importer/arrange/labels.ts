/** Reads the page's layout: which texts are headings, and which describe the formula beside them. */
import type { MathRegion, Paragraph, Region, Run, TextRegion } from "../model/worksheet.ts";

const longestLabel = 160;
const longestHeading = 90;

export function plainText(runs: readonly Run[]): string {
  return runs
    .map((run) => ("text" in run ? run.text : "…"))
    .join("")
    .trim();
}

function filled(region: TextRegion): Paragraph[] {
  return region.paragraphs.filter(({ runs }) => plainText(runs) !== "");
}

function isBeside(a: Region, b: Region): boolean {
  const overlap = Math.min(a.box.top + a.box.height, b.box.top + b.box.height) - Math.max(a.box.top, b.box.top);
  return a.box.frame === b.box.frame && overlap > Math.min(a.box.height, b.box.height) / 2;
}

/** How far in reading order a label may be from its formula. */
const reach = 8;

/** Of the regions on a text's line, the one straight to its right, or else straight to its left, if it is a formula. */
function formulaBeside(regions: readonly Region[], at: number, text: Region, leads: boolean): MathRegion | undefined {
  const line = regions
    .slice(Math.max(0, at - reach), at + reach)
    .filter((other) => other === text || (isBeside(text, other) && !(other.kind === "math" && other.inText)))
    .sort((a, b) => a.box.left - b.box.left);
  const [left, right] = [line[line.indexOf(text) - 1], line[line.indexOf(text) + 1]];
  // A line that starts with a formula and ends with a text has its labels on the right.
  const trails = line[0]?.kind === "math" && line.at(-1)?.kind === "text";
  return (leads ? [right] : trails ? [left, right] : [right, left]).find((side) => side?.kind === "math");
}

function withoutColon(runs: readonly Run[]): Run[] {
  const at = runs.findLastIndex((run) => !("text" in run) || run.text.trim() !== "");
  return runs.map((run, index) =>
    index === at && "text" in run ? { ...run, text: run.text.replace(/ ?: *$/, " ") } : run,
  );
}

/** A word that was typed as math, for want of pressing the space bar, is text. */
function asText(region: Region): Region {
  if (region.kind !== "math" || region.shown || region.inText || region.formula.kind !== "name") return region;
  const { stem, subscript } = region.formula;
  if (subscript !== "" || !/^\p{L}{4,}$/u.test(stem) || /^given$/i.test(stem) || region.description?.length)
    return region;
  return { kind: "text", box: region.box, folded: region.folded, paragraphs: [{ runs: [{ text: stem }] }] };
}

export function withLabels(given: readonly Region[]): Region[] {
  const regions = given.map(asText);
  const body = bodySize(regions.flatMap((region) => (region.kind === "text" ? filled(region) : [])));
  // A label may be bold, or underlined. What stands out more than that is a heading, whatever is beside it.
  const isHeading = (paragraph: Paragraph): boolean =>
    paragraph.heading !== undefined || prominence(paragraph, body) > 2;
  const labels = new Map<Region, Run[]>();
  const rest = regions.filter((region, at) => {
    if (region.kind !== "text") return true;
    const paragraphs = filled(region);
    const runs = paragraphs.flatMap((paragraph) => [...paragraph.runs, { text: " " }]);
    if (paragraphs.length > 2 || paragraphs.some(isHeading) || plainText(runs).length > longestLabel) return true;
    const formula = paragraphs.length > 0 && formulaBeside(regions, at, region, plainText(runs).endsWith(":"));
    if (formula) labels.set(formula, [...(labels.get(formula) ?? []), ...withoutColon(runs)]);
    return paragraphs.length > 0 && !formula;
  });
  return rest.map((region) =>
    region.kind === "math" && labels.has(region)
      ? { ...region, description: [...(labels.get(region) ?? []), ...(region.description ?? [])] }
      : region,
  );
}

/** The type size in which most of the worksheet's text is set. */
function bodySize(paragraphs: readonly Paragraph[]): number {
  const letters = new Map<number, number>();
  for (const run of paragraphs.flatMap(({ runs }) => runs))
    if ("text" in run) letters.set(run.size ?? 0, (letters.get(run.size ?? 0) ?? 0) + run.text.length);
  return [...letters].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

/** Above zero for a short line that is all large, bold or underlined; the more so, the higher. */
function prominence({ runs, list }: Paragraph, body: number): number {
  const words = runs.flatMap((run) => ("text" in run && run.text.trim() !== "" ? [run] : []));
  const text = plainText(runs);
  if (list || text.length > longestHeading || !/\p{L}{2}/u.test(text) || words.some(({ href }) => href)) return 0;
  const size = Math.min(...words.map((run) => run.size ?? body));
  const larger = body > 0 && size > body * 1.15 ? Math.round((size / body) * 10) * 4 : 0;
  return larger + (words.every(({ bold }) => bold) ? 2 : 0) + (words.every(({ underline }) => underline) ? 1 : 0);
}

/** Few authors use heading styles, so a line that stands out is a heading too, ranked by how much it does. */
export function withHeadings(regions: readonly Region[]): Region[] {
  const paragraphs = regions.flatMap((region) => (region.kind === "text" ? filled(region) : []));
  const body = bodySize(paragraphs);
  const scores = paragraphs.map((paragraph) => (paragraph.heading ? 0 : prominence(paragraph, body)));
  const ranks = [...new Set(scores)].filter((score) => score > 0).sort((a, b) => b - a);
  const styled = paragraphs.reduce((deepest, { heading = 0 }) => Math.max(deepest, heading), 0);
  const ranked = (paragraph: Paragraph): Paragraph => {
    const rank = paragraph.heading ? -1 : ranks.indexOf(prominence(paragraph, body));
    return rank < 0
      ? paragraph
      : { runs: withoutColon(paragraph.runs), heading: Math.min(styled + rank + 1, Math.max(styled, 3)) };
  };
  return regions.map((region) =>
    region.kind === "text" ? { ...region, paragraphs: filled(region).map(ranked) } : region,
  );
}
