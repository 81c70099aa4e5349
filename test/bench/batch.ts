/** `longhand batch` on drilled shafts: beside the same job in plain JavaScript, on two threads, and its memory. */
import { readFileSync } from "node:fs";
import { cli, faster, fdot, node, race, requireSame, scratch, within, type Row } from "./measure.ts";

const header =
  "case,SoilType,WaterElevation,γ_soil.dry [pcf],b [ft],Offset [ft],φ_soil [deg],c_soil [ksf]," +
  "M_x [kip*ft],V_x [kip],M_z [kip*ft],V_z [kip],Torsion [kip*ft],SF_tor";
const shown = "L_reqdOT,L_reqdTor,L_embedded,L_shaft.length,M,N,f_mod,M_max";

/** The path of a table of shafts, the same in every run. */
export function shaftCases(count: number): string {
  let seed = 1;
  const random = (): number => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const between = (low: number, high: number, decimals: number): string =>
    (low + random() * (high - low)).toFixed(decimals);
  const lines = Array.from({ length: count }, (_, index) =>
    [
      index + 1,
      random() < 0.5 ? "Sand" : "Clay",
      random() < 0.5 ? "Below Shaft" : "Above Top of Shaft",
      between(95, 130, 0),
      between(2.5, 4, 1),
      between(0, 3, 1),
      between(26, 40, 0),
      between(0.3, 3, 2),
      between(20, 300, 1),
      between(1, 12, 2),
      between(-100, 100, 1),
      between(-5, 5, 2),
      between(1, 300, 2),
      random() < 0.5 ? 1 : 1.3,
    ].join(),
  );
  return scratch(`shafts-${count}.csv`, `${header}\n${lines.join("\n")}\n`);
}

export function batchCall(cases: string, output: string, jobs: number): string[] {
  return [cli, "batch", fdot, cases, "-o", output, "--show", shown, "--jobs", String(jobs)];
}

export async function batch(): Promise<Row[]> {
  const cases = shaftCases(100_000);
  const [oneOut, twoOut, peerOut] = [scratch("one.csv"), scratch("two.csv"), scratch("peer.csv")];
  const [one, two, peer] = await race(5, [
    () => node(...batchCall(cases, oneOut, 1)),
    () => node(...batchCall(cases, twoOut, 2)),
    () => node("test/bench/peers/drilled-shaft.mjs", cases, peerOut),
  ]);
  if (!readFileSync(oneOut).equals(readFileSync(twoOut))) throw new Error("two threads give other results than one");
  const resultsIn = (path: string): string[][] =>
    readFileSync(path, "utf8")
      .split("\n")
      .slice(1, -1)
      .map((line) => line.split(",").slice(14, -1));
  const ours = resultsIn(oneOut);
  requireSame("rows", ours.length, 100_000, 0);
  for (const [row, cells] of resultsIn(peerOut).entries())
    for (const [at, cell] of cells.entries()) requireSame(`case ${row + 1}`, Number(ours[row]![at]), Number(cell));
  return [
    within("`batch`, 100,000 shafts, one thread; peer plain JavaScript", one, peer, 10),
    faster("The same on two threads; peer one thread", two, one, 1.7),
  ];
}

/** On as many threads as `batch` ever takes unasked. */
export async function memory(): Promise<Row[]> {
  const report = scratch("peak.cjs", 'process.on("exit", () => console.log(process.resourceUsage().maxRSS));');
  const output = scratch("million.csv");
  const printed = node("--require", report, ...batchCall(shaftCases(1_000_000), output, 4));
  const megabytes = Math.round((Math.max(...printed.trim().split("\n").map(Number)) * 1024) / 1e6);
  requireSame("rows", readFileSync(output, "latin1").split("\n").length - 2, 1_000_000, 0);
  const figure = `${megabytes} MB`;
  const work = "`batch`, 1,000,000 shafts, four threads: peak resident memory";
  return [{ work, ours: figure, peer: "", figure, target: "< 300 MB", met: megabytes < 300 }];
}
