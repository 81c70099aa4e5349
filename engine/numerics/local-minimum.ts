/**
 * Goes downhill from one start, and checks where it ends.
 *
 * Slopes vanish at a saddle and on an asymptote too, and mean nothing at a kink. So the end counts as a
 * minimum only when no feasible point around it is lower, and the objective rises away from it as it should.
 */
import { jacobian, rowScales } from "./jacobian.ts";
import { largest, plus } from "./linear.ts";
import { marquardt } from "./marquardt.ts";
import { crossesPole } from "./poles.ts";
import { fixedRandom } from "./restarts.ts";
import { objectiveAt, sequential } from "./sequential.ts";
import { Site } from "./site.ts";
import {
  clamped,
  constraintCount,
  magnitudes,
  withElement,
  withExactZeros,
  type Point,
  type System,
  type Vector,
} from "./system.ts";

export interface Minimum {
  /** `unbounded`: the objective goes on falling, without end or towards a value that it never reaches. */
  readonly status: "minimum" | "infeasible" | "unbounded" | "unsettled";
  readonly point: Point;
  /** Differences in the objective below this mean nothing. */
  readonly noise: number;
  /** How much the objective changes a percent away. */
  readonly rise: number;
  /** The unknowns whose values make no difference. */
  readonly loose: Vector;
}

export function localMinimum(system: System, start: Point, typical: Vector, rescalings = 0): Minimum {
  let point = start;
  let site = new Site(system, point, typical);
  const end = (status: Minimum["status"], loose: Vector = []): Minimum => ({
    status,
    point,
    noise: site.noise,
    rise: site.rise(),
    loose,
  });
  for (let round = 0; round < 12; round++) {
    const before = site;
    const descent = sequential(system, point, site.scales);
    if (descent.point.x.some((value, index) => Math.abs(value) > 1e18 * typical[index]!)) {
      point = descent.point;
      return end(new Site(system, point, typical).isFeasible(point) ? "unbounded" : "infeasible");
    }
    site = new Site(system, descent.point, typical);
    const feasible =
      site.projected(descent.point) ?? restored(system, descent.point, typical) ?? restored(system, point, typical);
    if (!feasible) {
      point = descent.point;
      return end("infeasible");
    }
    const shifted = feasible.x.some(
      (value, index) => Math.abs(value - before.point.x[index]!) > 1e-3 * before.scales[index]!,
    );
    point = feasible;
    if (point !== site.point) site = new Site(system, point, typical);
    // The scales and the curvature were those of another place: a fresh descent confirms this one.
    if (shifted && !(before.isFeasible(before.point) && objectiveAt(point) >= objectiveAt(before.point) - site.noise))
      continue;
    const lower = site.lowerNeighbour() ?? (site.isKinked() ? site.alongKinks(descent.multipliers) : undefined);
    if (lower) {
      site = new Site(system, (point = lower), typical);
      if (system.tired()) break;
      continue;
    }
    point = withExactZeros(system, point, typical, (trial) => site.isFeasible(trial) && site.isLevel(trial, 1e-3));
    // An unknown that has shrunk towards a pole at zero is too small for the guess's scale to move it any further.
    if (nearsPole(system, point, typical)) {
      if (rescalings === 3) return end("unbounded");
      const further = localMinimum(system, point, magnitudes(point.x, typical), rescalings + 1);
      if (further.status !== "infeasible") return further;
    }
    const grips = site.grips(point, start);
    if (grips.includes("asymptote") || site.isPole()) return end("unbounded");
    return end(
      "minimum",
      grips.flatMap((held, index) => (held === "pinned" ? [] : [index])),
    );
  }
  const ranOff = point.x.some((value, index) => Math.abs(Math.log10(Math.abs(value) / typical[index]!)) > 2);
  return end(ranOff ? "unbounded" : "unsettled");
}

function nearsPole(system: System, { x }: Point, typical: Vector): boolean {
  return x.some((value, index) => Math.abs(value) < 1e-5 * typical[index]! && !system.at(withElement(x, index, 0)));
}

/** A feasible point near an infeasible one, by least squares on the breaches. */
function restored(system: System, from: Point, guess: Vector): Point | undefined {
  const typical = magnitudes(from.x, guess);
  const sizes = rowScales(jacobian(system, from, typical, "forward"), from, typical).slice(0, constraintCount(system));
  const weights = sizes.map((size) => 1 / size);
  const { point } = marquardt(system, from, {
    typical,
    weights,
    region: "relative",
    differences: "forward",
    patient: false,
    turns: 100,
  });
  return new Site(system, point, guess).projected(point);
}

/**
 * A valley may run askew to every unknown, level or falling for ever. Descents from beside the minimum, and from
 * further along the way that led to it, come back only if it does neither.
 */
export function withValleyChecked(system: System, minimum: Minimum, start: Vector, typical: Vector): Minimum {
  const { point, noise } = minimum;
  if (minimum.status !== "minimum" || minimum.loose.length > 0 || start.length < 2) return minimum;
  const site = new Site(system, point, typical);
  const gaps = (a: Vector, b: Vector): number[] =>
    a.map((value, index) => Math.abs(value - b[index]!) / site.scales[index]!);
  const levelEnd = (x: Vector): Point | undefined => {
    const from = system.at(clamped(x, system.bounds()));
    const reached = from && !crossesPole(system, point, from) ? sequential(system, from, site.scales).point : undefined;
    const end = reached && new Site(system, reached, typical).projected(reached);
    const slack = from ? 1e-20 * Math.abs(objectiveAt(from) - objectiveAt(point)) : 0;
    return end && objectiveAt(end) <= objectiveAt(point) + noise / 10 + slack ? end : undefined;
  };

  const travel = plus(point.x, -1, start);
  const runsOn = (times: number): boolean => {
    const further = plus(point.x, times, travel);
    const end = levelEnd(further);
    return end !== undefined && largest(gaps(end.x, further)) < 0.2 * largest(gaps(point.x, further));
  };
  if (largest(gaps(point.x, start)) > 0.5 && runsOn(1) && runsOn(3)) return { ...minimum, status: "unbounded" };

  const random = fixedRandom();
  const shift = site.scales.map((scale, index) => scale * (index % 2 ? 0.1 : -0.1) * (0.3 + random()));
  for (const sign of [1, -1]) {
    const end = levelEnd(plus(point.x, sign, shift));
    const moves = end ? gaps(end.x, point.x) : [];
    const between =
      end && largest(moves) > 0.02 ? levelEnd(point.x.map((value, index) => (value + end.x[index]!) / 2)) : undefined;
    if (between && largest(gaps(between.x, point.x)) > 0.005 && largest(gaps(between.x, end!.x)) > 0.005)
      return { ...minimum, loose: moves.flatMap((move, index) => (move > 1e-3 ? index : [])) };
  }
  return minimum;
}
