/** Times a piece of work beside its peer. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly peer: string;
  readonly figure: string;
  readonly target: string;
  readonly met: boolean;
}

export const cli = resolve(process.env.LONGHAND_DIST ?? "dist", "cli.cjs");
export const fdot = "sheets/fdot-drilled-shaft.md";

const folder = mkdtempSync(join(tmpdir(), "longhand-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** The path of a file that lasts as long as this run. */
export function scratch(name: string, content?: string): string {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Runs Node to its end. A failed design check is an ordinary result. */
export function node(...args: string[]): string {
  // Either would add the same delay to both sides, and flatter the ratio.
  const env = { ...process.env, NODE_OPTIONS: undefined, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, encoding: "utf8", maxBuffer: 1e9 });
  if (status !== 0 && !(status === 1 && args.includes(cli))) throw new Error(`node ${args.join(" ")}\n${stderr}`);
  return stdout;
}

/** Each one's median in milliseconds. They take turns, so that a busy moment slows them alike. */
export async function race<const Works extends readonly (() => unknown)[]>(
  rounds: number,
  works: Works,
): Promise<{ [Index in keyof Works]: number }> {
  const times = works.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, work] of works.entries()) {
      const start = performance.now();
      await work();
      times[index]!.push(performance.now() - start);
    }
  return times.map((list) => list.sort((a, b) => a - b)[Math.floor(rounds / 2)]!) as never;
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toPrecision(3)} s`;
  return milliseconds >= 1
    ? `${Number(milliseconds.toPrecision(3))} ms`
    : `${Number((milliseconds * 1000).toPrecision(3))} µs`;
}

export function faster(work: string, ours: number, peer: number, target: number): Row {
  const figure = `${Number((peer / ours).toPrecision(3))}× faster`;
  return {
    work,
    ours: duration(ours),
    peer: duration(peer),
    figure,
    target: `≥ ${target}×`,
    met: peer / ours >= target,
  };
}

export function within(work: string, ours: number, peer: number, target: number): Row {
  const figure = `${(ours / peer).toFixed(2)}× the time`;
  return {
    work,
    ours: duration(ours),
    peer: duration(peer),
    figure,
    target: `≤ ${target}×`,
    met: ours > 0 && ours <= peer * target,
  };
}

export function requireSame(what: string, ours: number, peer: number, tolerance = 1e-9): void {
  if (!(Math.abs(ours - peer) <= tolerance * Math.abs(peer)))
    throw new Error(`${what}: we get ${ours}, the peer ${peer}`);
}
