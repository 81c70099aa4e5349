/**
 * Derivatives of any order, from a Chebyshev interpolant about the point.
 *
 * The interpolant's last coefficients show whether the function is smooth over the interval, so the interval
 * can be fitted to the function, and a kink cannot pass for the mean of its two slopes.
 */
import type { Curve } from "./bracket.ts";
import { dot, largest, zeros } from "./linear.ts";
import { epsilon, type Vector } from "./system.ts";

export type Derivative = number | "jump" | "kink" | "rough";

export const highestOrder = 8;

/** Where the point lies in the interval: −1 at its start, 0 at its centre, 1 at its end. */
type Side = -1 | 0 | 1;

interface Fit {
  /** The value and each derivative up to the one wanted. */
  readonly values: Vector;
  readonly errors: Vector;
  /** What the interpolant leaves out, over what it has of the wanted degree and above. */
  readonly doubt: number;
  /** It leaves out only rounding. */
  readonly resolved: boolean;
  /** It has nothing of the wanted degree, beyond rounding. */
  readonly empty: boolean;
}

const exact = 1e-12;
const acceptable = 1e-7;

export function differentiate(curve: Curve, x: number, order: number): Derivative {
  const [before, after] = [-1e-4, 1e-4].map((share) => !Number.isNaN(curve(x + share * (Math.abs(x) || 1))));
  // At the end of a table or of a domain, the one side that exists decides.
  const only = before === after ? undefined : bestFit(curve, x, order, after ? -1 : 1);
  if (only && !only.suspect) return settled(only.fit);
  const central = bestFit(curve, x, order, 0);
  if (central && !central.suspect) return settled(central.fit);
  if (only) return settled(only.fit);
  const [right, left] = ([-1, 1] as const).map((side) => bestFit(curve, x, order, side)?.fit);
  if (left && right) {
    const gap = left.values.findIndex(
      (value, index) => Math.abs(value - right.values[index]!) > 10 * (left.errors[index]! + right.errors[index]!),
    );
    if (gap >= 0) return gap === 0 ? "jump" : "kink";
    const fits = central && !central.fit.empty ? [left, right, central.fit] : [left, right];
    return settled(fits.reduce((a, b) => (b.errors[order]! < a.errors[order]! ? b : a)));
  }
  if (central && !central.fit.empty) return settled(central.fit);
  return "rough";
}

function settled({ values, errors }: Fit): number {
  return Math.abs(values.at(-1)!) <= errors.at(-1)! ? 0 : values.at(-1)!;
}

/** `suspect`: the interval had to shrink into the rounding, as it does at a kink. */
function bestFit(curve: Curve, x: number, order: number, side: Side): { fit: Fit; suspect: boolean } | undefined {
  let radius = (Math.abs(x) || 1) / 8;
  let best = fit(curve, x, radius, order, side);
  if (best?.resolved) {
    // Rounding is all that limits it, and counts for less over a wider interval.
    while (best.doubt > exact && radius < Math.max(100 * Math.abs(x), 10)) {
      radius *= best.doubt < 1e-9 ? 3 : order === 1 ? 64 : 8;
      const wider = fit(curve, x, radius, order, side);
      if (!wider || !(wider.resolved || wider.doubt < Math.min(best.doubt, acceptable))) break;
      if (Math.abs(wider.values[order]! - best.values[order]!) > 10 * best.errors[order]!) break;
      best = wider;
    }
    return { fit: best, suspect: false };
  }
  for (let last = best; !(best && best.doubt <= exact) && radius > (1e-10 * Math.abs(x) || 1e-20);) {
    radius /= last && last.doubt < 1e-6 ? 2 : 6;
    last = fit(curve, x, radius, order, side);
    if (last && (!best || last.doubt < best.doubt)) best = last;
    else if (best && best.doubt <= acceptable) break;
    if (last?.empty && !(best && best.doubt <= acceptable)) return { fit: last, suspect: true };
    if (last?.resolved) break;
  }
  return best && best.doubt <= acceptable ? { fit: best, suspect: best.doubt > 1e-10 } : undefined;
}

const cosineTables = new Map<number, Vector[]>();

/** Row `k` holds the Chebyshev polynomial of degree `k` at each node; row 1 is therefore the nodes. */
function cosines(count: number): Vector[] {
  let table = cosineTables.get(count);
  if (!table) {
    const cosine = (degree: number, node: number): number => {
      const quarters = (degree * (2 * node + 1)) % (4 * count);
      return Math.sin((Math.PI * (Math.abs(quarters - 2 * count) - count)) / (2 * count));
    };
    table = zeros(count).map((_, degree) => zeros(count).map((_zero, node) => cosine(degree, node)));
    cosineTables.set(count, table);
  }
  return table;
}

function fit(curve: Curve, x: number, radius: number, order: number, side: Side): Fit | undefined {
  const table = cosines(order < 3 ? 15 : 21);
  const samples: number[] = [];
  for (const node of table[1]!) {
    samples.push(curve(x + radius * (node - side)));
    if (!Number.isFinite(samples.at(-1))) return undefined;
  }
  const middle = samples[samples.length >> 1]!;
  const rises = samples.map((value) => value - middle);
  let series = table.map((row, degree) => (dot(row, rises) * (degree === 0 ? 1 : 2)) / table.length);
  series[0]! += middle;

  const height = largest(samples);
  const rounding = epsilon * (height + (largest(rises) * Math.abs(x)) / radius);
  // A feature that is narrower than the gaps between the nodes shows only close to the point.
  const strays = (side === 0 ? [1e-3, -1e-3, 1e-6, -1e-6] : [-1e-3 * side, -1e-6 * side]).map(
    (offset) => curve(x + radius * offset) - sumAt(series, side + offset),
  );
  if (!strays.every(Number.isFinite)) return undefined;
  const tail = Math.max(largest(series.slice(-3)), largest(strays) / 8);
  const noise = Math.max(tail, rounding / 2);
  const signal = Math.max(largest(series.slice(order)), tail);
  const empty = signal <= 8 * rounding || (signal <= 1e-12 * height && signal < 20 * tail);
  const resolved = empty || tail <= 4 * rounding;
  if (resolved) while (series.length > 1 && Math.abs(series.at(-1)!) <= 2 * noise) series.pop();

  const values: number[] = [];
  const errors: number[] = [];
  const degree = Math.max(series.length, order + 1);
  let amplification = side === 0 ? 4 : 4 * degree;
  for (let taken = 0; taken <= order; taken++) {
    values.push(empty && taken === order ? 0 : sumAt(series, side));
    errors.push(amplification * (empty ? Math.max(noise, signal) : noise));
    series = derivedSeries(series, radius);
    amplification *= (side === 0 ? degree : (degree * degree) / (2 * taken + 1)) / radius;
  }
  return { values, errors, doubt: empty ? Infinity : noise / signal, resolved, empty };
}

/** Clenshaw's recurrence. */
function sumAt(series: Vector, place: number): number {
  let [next, further] = [0, 0];
  for (let degree = series.length - 1; degree > 0; degree--)
    [next, further] = [series[degree]! + 2 * place * next - further, next];
  return series[0]! + place * next - further;
}

function derivedSeries(series: Vector, radius: number): number[] {
  const derived = zeros(series.length + 1);
  for (let degree = series.length - 1; degree > 0; degree--)
    derived[degree - 1] = derived[degree + 1]! + (2 * degree * series[degree]!) / radius;
  derived[0]! /= 2;
  return derived.slice(0, Math.max(1, series.length - 1));
}
