/** Takes a worksheet through every step of arranging. */
import { plainText } from "../model/paragraphs.ts";
import type { Paragraph, Worksheet } from "../model/worksheet.ts";
import { withHeadings } from "./headings.ts";
import { withLabels } from "./labels.ts";
import { withLateNamesBound } from "./late-binding.ts";
import { withGlobalsFirst, withResultsJoined } from "./order.ts";
import { withSolveBlocks } from "./solve-blocks.ts";

/** In the order and the grouping that a sheet needs. A lone top heading at its start is its title. */
export function arranged(worksheet: Worksheet): Worksheet {
  const labelled = withResultsJoined(withHeadings(withLabels(worksheet.regions)));
  const isSmath = worksheet.program === "SMath Studio";
  const regions = isSmath ? withLateNamesBound(labelled) : withGlobalsFirst(withSolveBlocks(labelled));
  const paragraphs = regions.flatMap((region) => (region.kind === "text" ? region.paragraphs : []));
  const [title, other] = paragraphs.filter(({ heading }) => heading === 1);
  const isFirst =
    title === paragraphs[0] && labelled.find(({ kind }) => kind === "text" || kind === "math")?.kind === "text";
  if (worksheet.title?.trim() || !title || other || !isFirst) return { ...worksheet, regions };
  const promoted = (paragraph: Paragraph): Paragraph[] =>
    paragraph === title ? [] : [{ ...paragraph, heading: paragraph.heading && paragraph.heading - 1 }];
  return {
    ...worksheet,
    title: plainText(title.runs),
    regions: regions.map((region) =>
      region.kind === "text" ? { ...region, paragraphs: region.paragraphs.flatMap(promoted) } : region,
    ),
  };
}
