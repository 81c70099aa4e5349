/** Minimises the weighted sum of squares of a system's equations. Its inequalities must hold. */
import { isolation, weakUnknowns } from "./isolation.ts";
import { localMinimum, type Minimum } from "./local-minimum.ts";
import { marquardt, type MarquardtEnd, type MarquardtOptions } from "./marquardt.ts";
import { minimize } from "./minimize.ts";
import { multiples, scatter } from "./restarts.ts";
import { magnitudes, meetsInequalities, withExactZeros, type Point, type System, type Vector } from "./system.ts";

export interface Fit {
  readonly status: Minimum["status"];
  readonly x: Vector;
  /** The unknowns that the data leave open. */
  readonly loose: Vector;
}

export function leastSquares(system: System, guess: Vector, weights: Vector): Fit | undefined {
  const typical = magnitudes(guess);
  const best = bestDescent(system, guess, weights);
  const summed = withSumOfSquares(system, weights);
  if (!best || !meetsInequalities(system, best.point)) {
    const fits = [guess, ...(best ? [best.point.x] : [])].map((start) => minimize(summed, start, "everywhere"));
    const ends = fits.flatMap((fit) =>
      fit?.better ? [fit, localMinimum(summed, fit.better, typical)] : fit ? [fit] : [],
    );
    const rank = ({ status, point }: Minimum): number => (status === "minimum" ? point.residuals.at(-1)! : Infinity);
    const end = ends.reduce<Minimum | undefined>((a, b) => (a && rank(a) <= rank(b) * (1 + 1e-6) ? a : b), undefined);
    return end && { status: end.status, x: end.point.x, loose: end.loose };
  }
  const point = withExactZeros(
    system,
    best.point,
    typical,
    (trial) => meetsInequalities(system, trial) && sumOfSquares(trial, weights) <= best.cost * (1 + 1e-14),
  );
  const loose = weakUnknowns(system, point, typical);
  if (best.stationary && best.cost > 0 && loose.length === 0) return { status: "minimum", x: point.x, loose };
  if (best.cost === 0) {
    const verdict = isolation(system, point, typical, system.at(guess));
    return {
      status: verdict === "asymptote" || verdict === "inexact" ? "unbounded" : "minimum",
      x: point.x,
      loose: typeof verdict === "string" ? [] : verdict.unknowns,
    };
  }
  // A kink, a valley or an asymptote: the general method tells them apart.
  const end = localMinimum(summed, summed.at(point.x)!, typical);
  return { status: end.status, x: end.point.x, loose: end.loose.length > 0 || loose.length < 2 ? end.loose : loose };
}

export function sumOfSquares(point: Point, weights: Vector): number {
  return weights.reduce((total, weight, row) => total + (weight * point.residuals[row]!) ** 2, 0);
}

/** The inequalities alone, with the sum of squares as an objective. */
function withSumOfSquares(system: System, weights: Vector): System {
  return {
    equations: 0,
    strict: system.strict,
    at(x) {
      const point = system.at(x);
      const cost = point ? sumOfSquares(point, weights) : NaN;
      if (!point || !Number.isFinite(cost)) return undefined;
      const rest = (values: Vector): number[] => [...values.slice(system.equations), cost];
      return { x, residuals: rest(point.residuals), sizes: rest(point.sizes) };
    },
    bounds: () => system.bounds(),
    spent: () => system.spent(),
    tired: () => system.tired(),
    charge: (work) => system.charge(work),
  };
}

/** The lowest of several descents. A later one must be clearly lower, or terms that can swap places would. */
function bestDescent(system: System, guess: Vector, weights: Vector): MarquardtEnd | undefined {
  const bounds = system.bounds();
  const scattered = scatter(guess, bounds, true);
  const starts = [guess, guess, ...multiples(guess, bounds, [0.3, 3])];
  let best: MarquardtEnd | undefined;
  let floor = 0;
  const isSound = (): boolean => best !== undefined && best.stationary && !best.deficient;
  for (let turn = 0; turn < (isSound() ? 8 : 40) && (turn < 2 || !system.tired()); turn++) {
    const start = system.at(starts[turn] ?? scattered.next().value);
    if (!start) continue;
    const options: MarquardtOptions = {
      typical: magnitudes(start.x),
      weights,
      region: turn % 2 ? "effect" : "relative",
      differences: "forward",
      patient: !isSound(),
      turns: turn < 2 ? 1500 : 150,
    };
    const rough = marquardt(system, start, options);
    if (best && !(rough.cost < best.cost * (1 - 1e-6) - floor)) continue;
    best = marquardt(system, rough.point, {
      ...options,
      region: "effect",
      differences: "central",
      patient: true,
      turns: 300,
    });
    floor = 1e-24 * sumOfSquares({ ...best.point, residuals: best.point.sizes }, weights);
    if (isSound() && best.cost <= floor) break;
  }
  return best;
}
