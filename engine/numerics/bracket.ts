/** Narrowing an interval of one variable: to a change of sign, to a least value, or to an edge. */
import { epsilon } from "./system.ts";

/** NaN where it is undefined. */
export type Curve = (x: number) => number;

export interface Sample {
  readonly x: number;
  readonly y: number;
}

export function sample(curve: Curve, x: number): Sample {
  return { x, y: curve(x) };
}

export function opposite(a: number, b: number): boolean {
  return (a < 0 && b > 0) || (a > 0 && b < 0);
}

/** Halves the exponent where the ends differ by orders of magnitude, so that any interval closes quickly. */
function middle(a: number, b: number): number {
  if (opposite(a, b)) return 0;
  const small = Math.min(Math.abs(a), Math.abs(b));
  const large = Math.max(Math.abs(a), Math.abs(b));
  if (small > large / 64) return a + (b - a) / 2;
  return Math.sign(a + b) * (small === 0 ? large / 1024 : Math.sqrt(small) * Math.sqrt(large));
}

function closed(a: number, b: number): boolean {
  return Math.abs(a - b) <= 2 * epsilon * Math.abs(a) + 1e-300;
}

/**
 * Closes in on a change of sign, by Chandrupatla's (1997) choice between inverse quadratic interpolation and
 * bisection. It may be a root, a pole or a jump. Gives the end nearer zero, or a sample that is undefined.
 */
export function signChange(curve: Curve, from: Sample, to: Sample): Sample {
  let [newest, across] = [from, to];
  let x = from.x + (from.y / (from.y - to.y)) * (to.x - from.x);
  for (let turn = 0; turn < 400 && !closed(newest.x, across.x); turn++) {
    if (!opposite(x - newest.x, x - across.x)) x = middle(newest.x, across.x);
    const next = sample(curve, x);
    if (next.y === 0 || Number.isNaN(next.y)) return next;
    let dropped = newest;
    if (opposite(next.y, newest.y)) [dropped, across] = [across, newest];
    newest = next;
    const place = (newest.x - across.x) / (dropped.x - across.x);
    const height = (newest.y - across.y) / (dropped.y - across.y);
    x = NaN;
    if (height * height < place && (1 - height) ** 2 < 1 - place && turn % 8 !== 7) {
      const [near, far] = Math.abs(newest.y) < Math.abs(across.y) ? [newest, across] : [across, newest];
      const step = interpolatedStep(near, far, dropped);
      const least = epsilon * Math.abs(near.x);
      x = near.x + (Math.abs(step) < least ? least * Math.sign(far.x - near.x) : step);
    }
  }
  return Math.abs(newest.y) <= Math.abs(across.y) ? newest : across;
}

/** From `a` to where the parabola x(y) through three samples has y = 0. */
export function interpolatedStep(a: Sample, b: Sample, c: Sample): number {
  return (
    (b.x - a.x) * (a.y / (b.y - a.y)) * (c.y / (b.y - c.y)) + (c.x - a.x) * (a.y / (c.y - a.y)) * (b.y / (c.y - b.y))
  );
}

/** The last place from `inside` towards `outside` at which `holds`, and the first at which it does not. */
export function edge(holds: (x: number) => boolean, inside: number, outside: number): [number, number] {
  for (let turn = 0; turn < 100 && !closed(inside, outside); turn++) {
    const x = middle(inside, outside);
    if (holds(x)) inside = x;
    else outside = x;
  }
  return [inside, outside];
}

const golden = (3 - Math.sqrt(5)) / 2;

/**
 * Follows a dip towards zero by golden sections, from `best` between two samples that lie further from zero.
 * Stops at the first sample beyond zero, or as soon as the dip is plainly too shallow to reach it.
 */
export function bottomOfDip(curve: Curve, before: Sample, best: Sample, after: Sample): Sample {
  for (let turn = 0; turn < 120 && !closed(before.x, after.x); turn++) {
    if (Math.abs(before.x - best.x) > Math.abs(after.x - best.x)) [before, after] = [after, before];
    const next = sample(curve, opposite(best.x, after.x) ? 0 : best.x + golden * (after.x - best.x));
    if (next.y === 0 || opposite(next.y, best.y)) return next;
    if (Math.abs(next.y) < Math.abs(best.y)) [before, best] = [best, next];
    else after = next;
    if (turn > 3 && Math.max(Math.abs(before.y), Math.abs(after.y)) < 1.01 * Math.abs(best.y)) break;
  }
  return best;
}
