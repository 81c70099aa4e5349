/** Gaussian elimination with partial pivoting for a system whose rows touch few columns. */
import { zeros } from "../linear.ts";

export interface SparseRow {
  /** By column. */
  readonly entries: Map<number, number>;
  right: number;
}

/** As many rows as columns, which it consumes. Undefined if they are singular. */
export function solveSparse(rows: readonly SparseRow[]): number[] | undefined {
  const startingAt: SparseRow[][] = rows.map(() => []);
  const file = (row: SparseRow): void => void startingAt[Math.min(...row.entries.keys())]?.push(row);
  for (const row of rows) {
    const size = Math.max(0, ...[...row.entries.values()].map(Math.abs));
    for (const [column, value] of row.entries) {
      if (value === 0) row.entries.delete(column);
      else row.entries.set(column, value / size);
    }
    row.right /= size;
    file(row);
  }
  const pivots: SparseRow[] = [];
  for (const [column, waiting] of startingAt.entries()) {
    const lead = (row: SparseRow): number => row.entries.get(column)!;
    const pivot = waiting.reduce<SparseRow | undefined>(
      (a, b) => (a && Math.abs(lead(a)) >= Math.abs(lead(b)) ? a : b),
      undefined,
    );
    if (!pivot || !(Math.abs(lead(pivot)) > 1e-14)) return undefined;
    for (const row of waiting) {
      if (row === pivot) continue;
      const multiple = lead(row) / lead(pivot);
      for (const [other, value] of pivot.entries)
        row.entries.set(other, (row.entries.get(other) ?? 0) - multiple * value);
      row.entries.delete(column);
      row.right -= multiple * pivot.right;
      file(row);
    }
    pivots.push(pivot);
  }
  const x = zeros(rows.length);
  for (let column = x.length - 1; column >= 0; column--) {
    const { entries, right } = pivots[column]!;
    let rest = right;
    for (const [other, value] of entries) if (other !== column) rest -= value * x[other]!;
    x[column] = rest / entries.get(column)!;
  }
  return x;
}
