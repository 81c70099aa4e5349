/**
 * The quick way to a root in one unknown, for a curve that runs plainly downhill from the guess.
 *
 * It gives up at any sign that a nearer root may have been passed, and leaves those cases to the scan.
 */
import { interpolatedStep, opposite, signChange, type Curve, type Sample } from "./bracket.ts";
import { epsilon } from "./system.ts";

export interface Descent {
  readonly x: number;
  /** The samples on the way already show that it is a simple root. */
  readonly proven: boolean;
}

const mostGrowth = 8;

export function descend(given: Curve, guess: Sample): Descent | undefined {
  const samples: Sample[] = [guess];
  const at = (x: number): Sample => {
    const made = { x, y: given(x) };
    samples.push(made);
    return made;
  };
  const beside = at(guess.x === 0 ? 2 ** -20 : guess.x * (1 + 2 ** -12));
  const end = follow(at, beside, guess);
  if (!end || Number.isNaN(end.y)) return undefined;

  let nearest = beside;
  for (const other of samples) {
    const gap = Math.abs(other.x - end.x);
    if (gap > 1e-11 * Math.abs(end.x) && gap < Math.abs(nearest.x - end.x)) nearest = other;
  }
  if (Math.abs(nearest.x - end.x) > 1e-3 * Math.abs(end.x || guess.x) || nearest.x === end.x)
    nearest = at(end.x + 1e-6 * Math.sign(guess.x - end.x) * Math.abs(end.x || guess.x));
  const shareOf = ({ x }: Sample): number => (x - guess.x) / (end.x - guess.x);
  const way = samples.filter((other) => shareOf(other) > 0.05 && shareOf(other) < 0.95);
  if (way.length === 0 && Math.abs(end.x - guess.x) > 0.01 * Math.abs(guess.x))
    way.push(at(guess.x + 0.382 * (end.x - guess.x)));
  way.sort((a, b) => shareOf(a) - shareOf(b)).push(end);
  const chord = slope(guess, end);
  const last = slope(nearest, end) / chord;
  const slopes = way.map((next, index) => slope(way[index - 1] ?? guess, next) / chord);
  if (!bendsOneWay([slope(guess, beside) / chord, ...slopes, last])) return undefined;

  // Nor may the sign change within the same distance on the other side of the guess.
  const mirror = opposite(2 * guess.x - end.x, guess.x) ? guess.x / 1024 : 2 * guess.x - end.x;
  if (!(given(mirror) / guess.y > 0)) return undefined;
  if (Math.abs(mirror - guess.x) > 0.5 * Math.abs(guess.x) && !(given((mirror + guess.x) / 2) / guess.y > 0))
    return undefined;
  return { x: end.x, proven: last > 1e-4 && Math.abs(end.y) <= 1e-13 * Math.abs(Math.min(last, 1) * chord * end.x) };
}

/** Whether slopes, in multiples of their mean, are all of one sign and either hardly change or change one way. */
function bendsOneWay(slopes: readonly number[]): boolean {
  const steadily = (sign: number): boolean =>
    slopes.every((own, index) => index === 0 || sign * (own - slopes[index - 1]!) >= -0.01 * own);
  return (
    slopes.every((own) => own > 0.6 && own < 1.6) || (slopes.every((own) => own > 0) && (steadily(1) || steadily(-1)))
  );
}

function slope(a: Sample, b: Sample): number {
  return (b.y - a.y) / (b.x - a.x);
}

function follow(at: (x: number) => Sample, previous: Sample, guess: Sample): Sample | undefined {
  let current = guess;
  let older: Sample | undefined;
  let keepSign = guess.x !== 0;
  let cuts = 0;
  for (let turn = 0; turn < 40; turn++) {
    if (current.y === 0) return current;
    let step = -current.y / slope(previous, current);
    const bent = older ? interpolatedStep(current, previous, older) : NaN;
    if (Math.abs(bent - step) < 0.5 * Math.abs(step)) step = bent;
    if (!Number.isFinite(step)) return undefined;
    if (Math.abs(step) <= epsilon * Math.abs(current.x)) return current;
    let x = current.x + step;
    if (keepSign && x / current.x > mostGrowth) x = current.x * mostGrowth;
    else if (keepSign && x / current.x < 1 / mostGrowth) {
      if (x / current.x < 1e-6 && ++cuts === 3 && fallsToZero(at, current, guess)) keepSign = false;
      x = keepSign ? current.x / mostGrowth : 0;
    }
    const next = at(x);
    const closer = Math.abs(next.y) < Math.abs(current.y);
    // Once the steps shrink fast, interpolation needs no bracket to keep it safe.
    const settling = closer && Math.abs(next.y) < 0.2 * Math.abs(current.y);
    if (!settling && opposite(next.y, current.y)) return signChange((place) => at(place).y, next, current);
    if (!closer) return Math.abs(step) < 1e-10 * Math.abs(x) ? current : undefined;
    older = previous;
    previous = current;
    current = next;
  }
  return undefined;
}

/** Whether the curve seems to fall steadily over the guess's whole side of zero, and so has no root there. */
function fallsToZero(at: (x: number) => Sample, current: Sample, guess: Sample): boolean {
  const inner = [1e-30, 1e-6, 0.03].map((share) => at(current.x * share));
  const outer = [3, 30, 1e3, 1e6].map((multiple) => at(guess.x * multiple));
  const heights = [...inner, current, guess, ...outer].map(({ y }) => y / guess.y);
  return heights.every((height, index) => height >= (heights[index - 1] ?? 0));
}
