/** Tells whether a step has passed over a pole, which the values at its two ends do not show. */
import { sample, type Curve, type Sample } from "./bracket.ts";
import { plus } from "./linear.ts";
import { withElement, type Point, type System, type Vector } from "./system.ts";

type Three = readonly [Sample, Sample, Sample];

function bendOf([a, middle, b]: Three): number {
  return Math.abs(a.y - 2 * middle.y + b.y);
}

/**
 * Keeps the half of an interval that bends most, again and again. The bend falls to a quarter each time on a smooth
 * curve, to a half at a kink, stays at a jump, and grows at a pole. A place that is undefined counts as a pole.
 */
export function hasPole(curve: Curve, from: Sample, to: Sample): boolean {
  const between = (a: Sample, b: Sample): Sample => sample(curve, (a.x + b.x) / 2);
  let three: Three = [from, between(from, to), to];
  const first = bendOf(three);
  for (let turn = 0, least = first; turn < 36; turn++) {
    const [a, middle, b] = three;
    const [left, right] = [between(a, middle), between(middle, b)];
    if (Number.isNaN(left.y + middle.y + right.y)) return true;
    const halves: Three[] = [
      [a, left, middle],
      [left, middle, right],
      [middle, right, b],
    ];
    const before = bendOf(three);
    three = halves.reduce((most, half) => (bendOf(half) > bendOf(most) ? half : most));
    const bend = bendOf(three);
    if (bend < 0.3 * before || bend < 1e-3 * first || bend <= 1e-9 * Math.abs(middle.y)) return false;
    if (turn > 8 && bend > 1e3 * least) return true;
    least = Math.min(least || bend, bend);
  }
  return false;
}

/** Whether one of `rows` has a pole on the straight way between two points, or any row where an unknown passes zero. */
export function crossesPole(
  system: System,
  from: Point,
  to: Point,
  rows: Vector = from.residuals.map((_, row) => row),
): boolean {
  const way = plus(to.x, -1, from.x);
  const burstsAtZero = (start: number, index: number): boolean => {
    if (!(start * to.x[index]! < 0)) return false;
    const tiny = 1e-12 * Math.sign(start) * Math.min(Math.abs(start), Math.abs(to.x[index]!));
    const near = system.at(withElement(plus(from.x, -start / way[index]!, way), index, tiny));
    return (
      near?.sizes.some((size, row) => size > 1e4 * (from.sizes[row]! + to.sizes[row]!) && from.sizes[row]! > 0) ?? true
    );
  };
  if (from.x.some(burstsAtZero)) return true;
  const seen = new Map<number, Point | undefined>();
  const at = (share: number): Point | undefined => {
    if (!seen.has(share)) seen.set(share, system.at(plus(from.x, share, way)));
    return seen.get(share);
  };
  return rows.some((row) =>
    hasPole(
      (share) => at(share)?.residuals[row] ?? NaN,
      { x: 0, y: from.residuals[row]! },
      { x: 1, y: to.residuals[row]! },
    ),
  );
}

/** One term of a row may hide the pole of another, so in a small system each unknown that moves far is tried alone. */
export function passesOwnPole(system: System, from: Point, to: Point): boolean {
  if (from.x.length === 1 || from.x.length > 8) return false;
  return to.x.some((value, index) => {
    const isFar = Math.abs(value - from.x[index]!) > 0.1 * Math.abs(from.x[index]!);
    const alone = isFar && system.at(withElement(from.x, index, value));
    return alone && crossesPole(system, from, alone);
  });
}
