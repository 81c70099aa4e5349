/** Plans a named Markdown table as a cell that holds its data. */
import { atLine } from "../diagnostics.ts";
import type { TableBlock } from "../sheet/structure.ts";
import { unitContext, unitsKey } from "./context.ts";
import { cellText, TableFailure, tableOf } from "./data-tables.ts";
import { holding, nameFrom } from "./derived-cells.ts";
import { noSource, type FileCells } from "./file-cells.ts";
import type { Prepared } from "./plan.ts";

export function planTable(cells: FileCells, name: string, table: TableBlock, line: number): void {
  const { file, units } = cells;
  const rows = table.rows.map((row) => ({ line: row[0]?.line ?? line, cells: row.map(cellText) }));
  const grid = { header: table.header.map(cellText), headerLine: table.header[0]?.line ?? line, rows };
  const make = (): Prepared => {
    try {
      const last = rows.at(-1);
      if (last && /^(grand |sub-?)?(total|sum)s?:?$|^Σ$/i.test(last.cells[0]?.trim() ?? ""))
        throw new TableFailure(
          last.line,
          `the last row of ${name} is a total, which a sum would count again`,
          `remove it, and show sum(${name}.column) below`,
        );
      return holding(nameFrom(name), tableOf(grid, name, unitContext(file.settings, units)));
    } catch (error) {
      if (!(error instanceof TableFailure)) throw error;
      cells.draft.diagnostics.push(atLine(file.path, error.line, error));
      return holding(nameFrom(name), undefined);
    }
  };
  const content = JSON.stringify([name, grid.header, rows.map((row) => row.cells), unitsKey(units)]);
  // One with an error is read again, so that the error is reported at its present line.
  const { key, prepared } = cells.cache.take(content, ({ execute }) => execute !== undefined, make);
  cells.define(cells.add("table", key, noSource(line), prepared, []), () => false);
}
