/** Refuses a data table in which a row is not what its place makes it: a header, units or a total, taken for data. */
import { headingFault } from "../sheet/header.ts";
import { namedUnit } from "../units/table.ts";
import type { DataGrid } from "./read.ts";
import { GridError } from "./rows.ts";

type Cell = DataGrid["rows"][number]["cells"][number];

const firstSymbol = /^(?!N\/A$)([\p{L}%°]+)(?:[-*·/^²³\d]\S*)?$/u;
const totalLabel = /^(?:grand |sub-?)?(?:tota(?:le?s?|al)|sum(?:me|ma|a)?|somme|gesamt|σ)(?![\p{L}\d_])/iu;

export function refuseLookalikes(grid: DataGrid): void {
  refuseHeader(grid);
  refuseBareUnits(grid);
  refuseTotal(grid);
}

function isNumber(cell: Cell | undefined): boolean {
  return typeof cell === "number" || (typeof cell === "string" && cell !== "" && Number.isFinite(Number(cell)));
}

function refuseHeader({ header, headerLine }: DataGrid): void {
  if (header.every(isNumber))
    throw new GridError(
      "this row is all numbers, and would be lost as the header; name the columns above it",
      headerLine,
    );
  for (const heading of header) {
    const fault = headingFault(heading);
    if (fault) throw new GridError(`${fault.message}; ${fault.hint}`, headerLine);
  }
}

/** Under them, the numbers would have no unit, and each would be one row down. */
function refuseBareUnits({ rows: [first, second] }: DataGrid): void {
  if (!first || !second || first.cells.some(isNumber)) return;
  const isUnit = (cell: Cell, at: number): boolean =>
    isNumber(second.cells[at]) && namedUnit(firstSymbol.exec(String(cell))?.[1] ?? "") !== undefined;
  const unit = first.cells.find(isUnit);
  if (unit !== undefined)
    throw new GridError(`this row seems to hold units; put each in brackets, as in [${unit}]`, first.line);
}

/** It would double every sum. */
function refuseTotal({ header, rows }: DataGrid): void {
  const sums = header.map(() => 0);
  const isSum = (cell: Cell, at: number): boolean =>
    Math.abs(sums[at]! - parseFloat(String(cell))) < 0.01 * Math.abs(sums[at]!);
  rows.forEach(({ line, cells }, index) => {
    if (index > 1 && cells.some((cell) => typeof cell === "string" && totalLabel.test(cell)) && cells.some(isSum))
      throw new GridError(
        "this row is the total of those above, and would count as data; remove it, and use sum",
        line,
      );
    cells.forEach((cell, at) => (sums[at]! += parseFloat(String(cell)) || 0));
  });
}
