/** Finds a row of totals, which as data would double every sum. */
interface Row {
  readonly line: number;
  readonly cells: readonly unknown[];
}

const startsAsTotal = /^(?:grand |sub-?)?(?:tota(?:le?s?|al)|sum(?:me|ma|a)?|somme|gesamt|σ)(?![\p{L}\d_])/iu;
const onlyTotal = /^(?:grand |sub-?)?(?:total|sum)s?:?$/i;

/** One that says so, and has the sum of a column above. A last row that says nothing else is one whatever its numbers. */
export function totalRow(rows: readonly Row[]): Row | undefined {
  const sums: number[] = [];
  const isSum = (cell: unknown, at: number): boolean =>
    Math.abs((sums[at] ?? 0) - parseFloat(String(cell))) < 0.01 * Math.abs(sums[at] ?? 0);
  const summing = rows.find(({ cells }, index) => {
    if (index > 1 && cells.some((cell) => typeof cell === "string" && startsAsTotal.test(cell)) && cells.some(isSum))
      return true;
    cells.forEach((cell, at) => (sums[at] = (sums[at] ?? 0) + (parseFloat(String(cell)) || 0)));
    return false;
  });
  const last = rows.at(-1);
  const label = String(last?.cells[0]).trim();
  return summing ?? (onlyTotal.test(label) || label === "Σ" ? last : undefined);
}

export const totalFault = {
  message: "this row is a total, and would count as data",
  hint: "remove it, and use sum; if it is data, give it another name",
};
