/** All the roots of a polynomial at once, by the Aberth–Ehrlich iteration. */
import { epsilon } from "./system.ts";

export interface Pair {
  readonly re: number;
  readonly im: number;
}

const minus = (a: Pair, b: Pair): Pair => ({ re: a.re - b.re, im: a.im - b.im });
const times = (a: Pair, b: Pair): Pair => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re });
const scaled = (a: Pair, factor: number): Pair => ({ re: a.re * factor, im: a.im * factor });
const size = (a: Pair): number => Math.hypot(a.re, a.im);
const one: Pair = { re: 1, im: 0 };

function over(a: Pair, b: Pair): Pair {
  const length = size(b);
  return scaled(times(a, { re: b.re / length, im: -b.im / length }), 1 / length);
}

/** Horner's rule, with a bound on its rounding error. */
function valueAt(coefficients: readonly Pair[], z: Pair): { value: Pair; noise: number } {
  let value: Pair = { re: 0, im: 0 };
  let terms = 0;
  for (const coefficient of coefficients.toReversed()) {
    value = minus(times(value, z), scaled(coefficient, -1));
    terms = terms * size(z) + size(coefficient);
  }
  return { value, noise: 2 * epsilon * terms };
}

function derived(coefficients: readonly Pair[]): Pair[] {
  return coefficients.slice(1).map((coefficient, index) => scaled(coefficient, index + 1));
}

/**
 * Coefficients run from the constant upwards, and the last is not zero. Roots are sorted by real part, and a
 * multiple root is repeated. Undefined if rounding leaves some root with fewer than six digits.
 */
export function polynomialRoots(given: readonly Pair[]): Pair[] | undefined {
  const atZero = given.findIndex((coefficient) => size(coefficient) > 0);
  const coefficients = given.slice(atZero);
  const slopes = derived(coefficients);
  const roots = startingPoints(coefficients);
  for (let turn = 0, moving = true; moving && turn < 500; turn++) {
    moving = false;
    roots.forEach((z, index) => {
      const { value, noise } = valueAt(coefficients, z);
      if (size(value) <= noise / 8) return;
      const logSlope = over(valueAt(slopes, z).value, value);
      const step = over(
        one,
        roots.reduce(
          (total, other, place) => (place === index ? total : minus(total, over(one, minus(z, other)))),
          logSlope,
        ),
      );
      if (!Number.isFinite(size(step))) return;
      moving ||= size(value) > noise;
      roots[index] = minus(z, step);
    });
  }

  const isReal = coefficients.every(({ im }) => im === 0);
  const found: Pair[] = given.slice(0, atZero).map(() => ({ re: 0, im: 0 }));
  while (roots.length > 0) {
    const first = roots[0]!;
    roots.sort((a, b) => size(minus(a, first)) - size(minus(b, first)));
    const { root, count, error } = cluster(coefficients, roots);
    if (!(error <= 1e-6 * size(root))) return undefined;
    const clean = (part: number, isNoise: boolean): number => (isNoise && Math.abs(part) <= 4 * error ? 0 : part);
    for (const _ of roots.splice(0, count)) found.push({ re: clean(root.re, true), im: clean(root.im, isReal) });
  }
  return found.sort((a, b) => (Math.abs(a.re - b.re) > 1e-9 * size(a) ? a.re - b.re : a.im - b.im));
}

/** On circles whose radii come from the upper hull of the coefficients' logarithms (Bini, 1996). */
function startingPoints(coefficients: readonly Pair[]): Pair[] {
  const logs = coefficients.map((coefficient) => Math.log(size(coefficient)));
  const points: Pair[] = [];
  for (let from = 0; from < logs.length - 1;) {
    const slope = (to: number): number => (logs[to]! - logs[from]!) / (to - from);
    let to = logs.length - 1;
    for (let other = to - 1; other > from; other--) if (slope(other) > slope(to)) to = other;
    for (let index = from; index < to; index++) {
      const angle = (2 * Math.PI * index) / (to - from) + 0.4 + from;
      points.push(scaled({ re: Math.cos(angle), im: Math.sin(angle) }, Math.exp(-slope(to))));
    }
    from = to;
  }
  return points;
}

/** Rounding scatters a root of multiplicity m, but it is a simple root of derivative m − 1. `nearest` starts with it. */
function cluster(
  coefficients: readonly Pair[],
  nearest: readonly Pair[],
): { root: Pair; count: number; error: number } {
  const derivatives = [coefficients];
  let best = { root: nearest[0]!, count: 1, error: Infinity };
  for (let count = 1; count <= Math.min(nearest.length, 20); count++) {
    if (size(minus(nearest[count - 1]!, nearest[0]!)) > 4 * size(nearest[0]!) * 1e-13 ** (1 / count)) continue;
    while (derivatives.length <= count) derivatives.push(derived(derivatives.at(-1)!));
    let root = scaled(
      nearest.slice(0, count).reduce((total, z) => minus(total, scaled(z, -1))),
      1 / count,
    );
    let error = Infinity;
    for (let turn = 0; turn < 6; turn++) {
      const { value, noise } = valueAt(derivatives[count - 1]!, root);
      const slope = valueAt(derivatives[count]!, root).value;
      error = (noise + size(value)) / size(slope);
      if (size(value) > noise / 8) root = minus(root, over(value, slope));
    }
    const vanishes = derivatives.slice(0, count - 1).every((derivative) => {
      const { value, noise } = valueAt(derivative, root);
      return size(value) <= 4 * noise;
    });
    const spread = size(minus(nearest[count - 1]!, nearest[0]!));
    if (vanishes && size(minus(root, nearest[0]!)) <= 2 * spread + 100 * error) best = { root, count, error };
  }
  return best;
}
