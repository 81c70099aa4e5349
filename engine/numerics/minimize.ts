/** Minimises a system's last row, subject to the others. */
import { largest, plus } from "./linear.ts";
import { localMinimum, withValleyChecked, type Minimum } from "./local-minimum.ts";
import { crossesPole } from "./poles.ts";
import { inside, multiples, scatter } from "./restarts.ts";
import { objectiveAt, violation } from "./sequential.ts";
import { clamped, constraintCount, magnitudes, type Point, type System, type Vector } from "./system.ts";
import { lineMinimum } from "./walk.ts";

export interface Optimum extends Minimum {
  /** A feasible point with a lower objective, beyond a rise. */
  readonly better?: Point | undefined;
}

/** Where to look for a lower minimum than the nearest. `plausible` leaves out what `isSpurious`. */
export type Look = "nowhere" | "plausible" | "everywhere";

/**
 * Where every unknown has two bounds, the lowest minimum found between them. Otherwise the search has no
 * natural end, so this is the minimum that lies downhill from the guess, and a lower one is only pointed out.
 */
export function minimize(system: System, guess: Vector, look: Look): Optimum | undefined {
  const bounds = system.bounds();
  const boxed = guess.every((_, index) => Number.isFinite(bounds.upper[index]! - bounds.lower[index]!));
  const within = inside(guess, bounds);
  const typical = magnitudes(guess, magnitudes(within));
  const start = system.at(clamped(guess, bounds)) ?? system.at(within);
  const checked = (minimum: Minimum, from: Point): Minimum => withValleyChecked(system, minimum, from.x, typical);
  const descend = guess.length === 1 && system.equations === 0 ? lineMinimum : localMinimum;
  let best = start && checked(descend(system, start, typical), start);
  if (
    best?.status === "unbounded" ||
    (best?.status === "minimum" && !boxed && look === "nowhere" && best.loose.length === 0)
  )
    return best;

  let better: Minimum | undefined;
  for (const point of promising(system, within, best?.status === "minimum" ? 4 : 12)) {
    if (system.tired()) break;
    const other = descend(system, point, typical);
    if (best?.status !== "minimum") {
      if (!best || other.status === "minimum" || other.status === "unbounded") best = checked(other, point);
    } else if (other.status !== "infeasible" && isLower(other, better ?? best, typical)) {
      if (!boxed && look !== "everywhere" && isSpurious(system, best.point, point, other)) continue;
      // On a plateau the guess leads nowhere, so there is no nearer minimum to prefer.
      if (other.status !== "unsettled" && (boxed || best.loose.length > 0)) best = checked(other, point);
      else better = other;
    }
  }
  return best && { ...best, better: better && isLower(better, best, typical) ? better.point : undefined };
}

/** Beyond a pole, a fall without end or to a sign that no bound allows for is a negative thickness, not a design. */
function isSpurious(system: System, best: Point, start: Point, { status, point }: Minimum): boolean {
  const { lower, upper } = system.bounds();
  const flips = point.x.some(
    (value, index) => value * best.x[index]! < 0 && !Number.isFinite((value < 0 ? lower : upper)[index]),
  );
  if (!flips && status !== "unbounded") return false;
  // The end may be so far off that a pole near the best point is lost on the whole way to it.
  const way = plus(point.x, -1, best.x);
  const length = largest(magnitudes(best.x).map((size, index) => way[index]! / size));
  const stops = [3, 1e3].flatMap((reach) => (reach < length && system.at(plus(best.x, reach / length, way))) || []);
  return [start, ...stops, point].some((to) => crossesPole(system, best, to));
}

function isLower(other: Minimum, best: Minimum, typical: Vector): boolean {
  const gain = objectiveAt(best.point) - objectiveAt(other.point);
  const apart = other.point.x.some(
    (value, index) => Math.abs(value - best.point.x[index]!) > 0.01 * Math.abs(value) + 1e-5 * typical[index]!,
  );
  return (
    apart &&
    gain > 1e3 * Math.min(best.noise, other.noise) + 1e-6 * best.rise + 1e-8 * Math.abs(objectiveAt(best.point))
  );
}

/** Starts worth a descent: the lowest of many samples that break the fewest constraints, and a few others. */
function promising(system: System, guess: Vector, count: number): Point[] {
  const bounds = system.bounds();
  const scattered = scatter(guess, bounds, true);
  const places = [
    ...multiples(guess, bounds, [0.1, 10, -1]),
    clamped(bounds.lower, bounds),
    clamped(bounds.upper, bounds),
  ];
  while (places.length < 200) places.push(scattered.next().value);
  const points: Point[] = [];
  for (const x of places) {
    const point = x.every(Number.isFinite) && !system.tired() ? system.at(x) : undefined;
    if (point) points.push(point);
  }
  const broken = (point: Point): number =>
    point.residuals.filter(
      (_, row) => row >= system.equations && row < constraintCount(system) && violation(system, point, row) > 0,
    ).length;
  const ranked = points.toSorted((a, b) => broken(a) - broken(b) || objectiveAt(a) - objectiveAt(b));
  const chosen: Point[] = [];
  const width = (index: number, value: number): number => {
    const between = bounds.upper[index]! - bounds.lower[index]!;
    return Number.isFinite(between) ? between : 5 * Math.abs(value);
  };
  const isApart = (point: Point): boolean =>
    chosen.every(({ x }) => x.some((value, index) => Math.abs(value - point.x[index]!) > 0.03 * width(index, value)));
  for (const point of ranked) if (chosen.length < count && isApart(point)) chosen.push(point);
  return [...new Set([...chosen, ...points.slice(0, count)])];
}
