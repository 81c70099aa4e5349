/** A document as Markdown with its results written in, for GitHub to typeset. */
import { backListings, checksListing, findingText, hasSummary, inputsListing, linked } from "../document/listings.ts";
import type { CalcDocument, CheckSummary, Summary, Text } from "../document/model.ts";
import { words } from "../document/text.ts";
import { titleEntries } from "../document/title-block.ts";
import { BlockWriter, quoted, withAnchors } from "./blocks.ts";
import { escaped, InlineWriter, type Companion } from "./inline.ts";

/** Ten cells to the limit, and what exceeds it beyond the tick. */
function bar({ verdict: { utilization = 0 } }: CheckSummary): Text {
  const under = Math.min(10, Math.floor(utilization * 10 + 1e-9));
  const over = Math.min(3, Math.max(0, Math.ceil((utilization - 1) * 10 - 1e-9)));
  return [{ kind: "code", text: `${"█".repeat(under).padEnd(10, "░")}│${"█".repeat(over)}` }, ...words(" ")];
}

function titleBlockOf({ titleBlock, logo }: CalcDocument, inline: InlineWriter): string[] {
  const fields = titleEntries(titleBlock)
    .filter(({ value }) => value)
    .map(({ label, value }) => `**${label}:** ${escaped(value)}`);
  const firm = titleBlock.firm ? [inline.text([{ kind: "strong", content: words(titleBlock.firm) }])] : [];
  return [logo ? inline.image("Logo", "logo", logo.type, logo.bytes) : "", [...firm, ...fields].join("<br>\n")];
}

function summaryOf(summary: Summary, inline: InlineWriter, blocks: BlockWriter): string[] {
  if (!hasSummary(summary)) return [];
  const { status, headline, verification, notices, checks, inputs } = summary;
  const verdict = `**${escaped(headline)}**`;
  return [
    "## Summary",
    status === "ok" ? verdict : quoted(`[!CAUTION]\n${verdict}`),
    escaped(verification ?? ""),
    notices.map((finding) => `- ${inline.text(findingText(finding))}`).join("\n"),
    ...(checks.length > 0 ? blocks.table(checksListing(checks, bar)) : []),
    ...(inputs.length > 0 ? blocks.table(inputsListing(inputs)) : []),
  ];
}

function contentsOf({ contents }: CalcDocument, inline: InlineWriter): string[] {
  const entries = contents.map(({ level, number, anchor, text }, index) => {
    const flat = text.flatMap((span) => (span.kind === "link" ? span.content : [span]));
    return `${level > 1 && index > 0 ? "  " : ""}- ${inline.text(linked(anchor, [...words(number && `${number} `), ...flat]))}`;
  });
  return entries.length > 0 ? ["**Contents**", entries.join("\n")] : [];
}

/** `stem` is the file's name without `.md`. `files` are its figures and pictures, to be saved beside it. */
export function renderMarkdown(document: CalcDocument, stem: string): { text: string; files: Companion[] } {
  const inline = new InlineWriter(stem);
  const blocks = new BlockWriter(inline);
  const all = [
    `# ${escaped(document.title)}`,
    ...titleBlockOf(document, inline),
    ...summaryOf(document.summary, inline, blocks),
    ...contentsOf(document, inline),
    blocks.parts(document.body),
    ...backListings(document).flatMap(({ heading, table }) => [`## ${heading}`, ...blocks.table(table)]),
    "***",
    document.provenance.map(escaped).join("<br>\n"),
  ];
  return { text: `${withAnchors(all.filter(Boolean).join("\n\n"), inline.linked)}\n`, files: inline.files };
}
