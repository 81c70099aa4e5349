/** A table as HTML, set smaller or in several blocks of columns if it would be wider than the page. */
import type { Span, TableContent, Text } from "../document/model.ts";
import { spansOf } from "../document/text.ts";
import { textWidth } from "../notation/escape.ts";
import { widthOf } from "../notation/formula.ts";
import { textHtml } from "./text.ts";
import type { MathFormat } from "./typeset.ts";

/** Ems across the page, in a table's ordinary type and in its small type. */
const ordinaryRoom = 51;
const smallRoom = 60;
const padding = { ordinary: 1.3, small: 0.8 };

/** The longest run that cannot break. */
function spanWidth(span: Span): number {
  if (span.kind === "formula") return Math.min(widthOf(span.formula) * 1.1, 24);
  if (span.kind === "math") return Math.min(span.tex.replace(/\\[a-z]+|[{}_^]/gi, "").length * 0.6 + 1, 16);
  if (span.kind === "value") return Math.min(textWidth(span.text), 16);
  if (!("text" in span)) return 0;
  return span.text.split(" ").reduce((most, word) => Math.max(most, Math.min(textWidth(word), 16)), 0);
}

function cellWidth(text: Text | undefined): number {
  return spansOf(text ?? []).reduce((most, span) => Math.max(most, spanWidth(span)), 1);
}

/** Each block repeats the first column, which names the rows. */
function columnBlocks(widths: readonly number[]): number[][] {
  const blocks: number[][] = [];
  let used = Infinity;
  widths.slice(1).forEach((width, index) => {
    if (used + width + padding.small > smallRoom) {
      blocks.push([0]);
      used = (widths[0] ?? 0) + padding.small;
    }
    blocks.at(-1)?.push(index + 1);
    used += width + padding.small;
  });
  return blocks.length > 0 ? blocks : [[0]];
}

/** A table of no more rows than this is kept on one page. */
const shortTable = 12;

export function tableHtml({ caption, align, header, rows }: TableContent, format: MathFormat): string {
  const widths = align.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, cellWidth(row[column])), cellWidth(header[column])),
  );
  const isSmall = widths.reduce((total, width) => total + width + padding.ordinary, 0) > ordinaryRoom;
  const classes = `${isSmall ? "lh-small" : ""}${rows.length <= shortTable ? " lh-short" : ""}`.trim();
  const blocks = columnBlocks(widths).map((columns, block) => {
    const line = (cells: readonly Text[], tag: string, scope = ""): string => {
      const drawn = columns.map((column) => {
        const side = align[column] === "left" ? "" : ` class="lh-${align[column]}"`;
        return `<${tag}${scope}${side}>${textHtml(cells[column] ?? [], format)}</${tag}>`;
      });
      return `<tr>${drawn.join("")}</tr>`;
    };
    const title = textHtml(caption, format) + (block > 0 ? " (continued)" : "");
    return (
      `<table${classes && ` class="${classes}"`}>${title && `<caption>${title}</caption>`}` +
      (header.some((cell) => cell.length > 0) ? `<thead>${line(header, "th", ' scope="col"')}</thead>` : "") +
      `<tbody>${rows.map((row) => line(row, "td")).join("")}</tbody></table>`
    );
  });
  return blocks.join("");
}
