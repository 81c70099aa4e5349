/** Cells that were copied from a spreadsheet, as a sheet's table. */
import { parse } from "csv-parse/browser/esm/sync";

/** Nothing, unless the text is a grid: lines that are merely indented with tabs are not one. */
export function cellsOf(text: string, isFromTable: boolean): string[][] | undefined {
  if (!text.includes("\t") && !isFromTable) return undefined;
  const options = { delimiter: "\t", record_delimiter: ["\r\n", "\n", "\r"], relax_quotes: true };
  let rows: string[][];
  try {
    rows = parse(text.replace(/[\r\n]+$/, ""), { ...options, relax_column_count: true });
  } catch {
    return undefined;
  }
  rows = rows.map((row) => row.map((cell) => cell.trim())).filter((row) => row.some((cell) => cell !== ""));
  const width = rows[0]?.length ?? 0;
  if (rows.length < 2 || rows.some((row) => row.length !== width) || text.includes(":=")) return undefined;
  const used = (_: string, column: number): boolean => rows.some((row) => row[column] !== "");
  const cells = rows.map((row) => row.filter(used));
  return cells[0]!.length > 1 || width === 1 ? cells : undefined;
}

const isNumeric = (cell: string): boolean => /^[-+−(]?[.,]?\d[\d.,/]*(e[-+]?\d+)?([\s%)'"°]|$)/i.test(cell);

/** Numbers stay as the spreadsheet showed them: where `1,250` is ambiguous, the engine asks. */
export function tableOf(cells: readonly (readonly string[])[], name: string): string {
  const [first = [], second = []] = cells;
  const hasHeader = !first.some(isNumeric);
  const isUnitRow =
    hasHeader && second.some(Boolean) && second.every((cell) => /^(|-|[[(].+[\])])$/.test(cell) && !isNumeric(cell));
  const taken = new Set<string>();
  const header = first.map((cell, column) =>
    headerOf(hasHeader ? `${cell} ${isUnitRow ? second[column]!.replace(/^-$/, "") : ""}` : "", column, taken),
  );
  const body = cells.slice(isUnitRow ? 2 : hasHeader ? 1 : 0).map((row) => row.map(escaped));

  const widths = header.map((cell, column) =>
    body.reduce((width, row) => Math.max(width, row[column]!.length), Math.max(3, cell.length)),
  );
  const line = (row: readonly string[]): string => `| ${row.map((cell, at) => cell.padEnd(widths[at]!)).join(" | ")} |`;
  const rule = `|${widths.map((width) => "-".repeat(width + 2)).join("|")}|`;
  return [`Table ${name}: Pasted cells`, "", line(header), rule, ...body.map(line)].join("\n");
}

/** `Unit weight (pcf)` becomes `Unit_weight [pcf]`, which a formula can name. */
function headerOf(cell: string, column: number, taken: Set<string>): string {
  const [, words = "", unit] = /^(.*?)\s*(?:[[(](.+)[\])])?$/s.exec(cell.trim()) ?? [];
  const stem = words.match(/[\p{L}\p{M}\p{N}']+/gu)?.join("_") ?? "";
  let name = /^\p{L}/u.test(stem) ? stem : `c${stem ? `_${stem}` : column + 1}`;
  while (taken.has(name)) name += column + 1;
  taken.add(name);
  return unit ? `${name} [${escaped(unit)}]` : name;
}

function escaped(cell: string): string {
  return cell.replace(/[\\|`]/g, "\\$&").replace(/\r?\n/g, "<br>");
}
