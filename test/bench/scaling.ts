/** Ten times the lines, rows or cases, beside the smaller job. The time that a process takes to start is left out of both. */
import { batchCall, shaftCases } from "./batch.ts";
import { longSheet } from "./long-sheet.ts";
import { cli, node, race, scratch, within, type Row } from "./measure.ts";

function dataSheet(rows: number): string {
  const lines = Array.from({ length: rows }, (_, n) => `${n / 8},${n % 97}`);
  scratch(`data-${rows}.csv`, `z [ft],q [psf]\n${lines.join("\n")}\n`);
  return scratch(`data-${rows}.md`, `\`\`\`calc\ndata := table("data-${rows}.csv")\nsum(data.z .* data.q)\n\`\`\`\n`);
}

export async function scaling(): Promise<Row[]> {
  const sheet = (lines: number): string => scratch(`lines-${lines}.md`, longSheet(lines));
  const jobs: [string, number, (size: number) => string[]][] = [
    ["`run`, 50,000 equations; peer 5,000", 5000, (size) => [cli, "run", sheet(size)]],
    ["`render`, 10,000 equations; peer 1,000", 1000, (size) => [cli, "render", sheet(size)]],
    ["A data table of 200,000 rows; peer 20,000", 20_000, (size) => [cli, "run", dataSheet(size)]],
    ["`batch`, 100,000 shafts; peer 10,000", 10_000, (size) => batchCall(shaftCases(size), scratch("out.csv"), 1)],
  ];
  const rows: Row[] = [];
  for (const [work, size, call] of jobs) {
    const [least, small, large] = [call(10), call(size), call(size * 10)];
    const [start, peer, ours] = await race(3, [() => node(...least), () => node(...small), () => node(...large)]);
    rows.push(within(work, ours - start, peer - start, 12));
  }
  return rows;
}
