/** Minimises in one unknown without slopes, which are zero on both sides of a step and so cannot lead over it. */
import { edge } from "./bracket.ts";
import { localMinimum, type Minimum } from "./local-minimum.ts";
import { crossesPole } from "./poles.ts";
import { placesAbout } from "./scan.ts";
import { objectiveAt } from "./sequential.ts";
import { Site } from "./site.ts";
import { meetsInequalities, meetsInequality, type Point, type System, type Vector } from "./system.ts";

/** `localMinimum` for one unknown and no equation. It walks wherever the slopes lead to no plain minimum. */
export function lineMinimum(system: System, start: Point, typical: Vector): Minimum {
  const minimum = slopedOrWalked(system, start, typical);
  // Only underflow ends a fall towards a zero at which the formulas are undefined.
  const vanishes = minimum.status === "minimum" && Math.abs(minimum.point.x[0]!) < 1e-30 * typical[0]!;
  return vanishes && !system.at([0]) ? { ...minimum, status: "unbounded" } : minimum;
}

function slopedOrWalked(system: System, start: Point, typical: Vector): Minimum {
  const sloped = localMinimum(system, start, typical);
  if (isSound(system, sloped) && sloped.loose.length === 0) return sloped;
  const walked = walk(system, start, typical);
  if (!walked) return sloped;
  return isSound(system, sloped) && objectiveAt(sloped.point) <= objectiveAt(walked.point) ? sloped : walked;
}

/** An optimum may lie on the bound of a strict inequality, but not on a stretch where its two sides are equal. */
function isSound(system: System, { status, point }: Minimum): boolean {
  const meetsBeside = (index: number): boolean =>
    [1e-6, -1e-6].some((share) => {
      const beside = system.at([point.x[0]! + share * (point.x[0]! || 1)]);
      return !beside || beside.residuals[index] !== point.residuals[index];
    });
  return (
    status === "minimum" &&
    system.strict.every((strict, index) => !strict || meetsInequality(system, point, index) || meetsBeside(index))
  );
}

/** From the nearest feasible place, downhill to a rise or to the end of what is feasible. */
function walk(system: System, start: Point, typical: Vector): Minimum | undefined {
  const guess = start.x[0]!;
  const [lower, upper] = [system.bounds().lower[0]!, system.bounds().upper[0]!];
  const places = placesAbout(guess, lower, upper);
  const feasible = (x: number | undefined): Point | undefined => {
    const point = x === undefined ? undefined : system.at([x]);
    return point && meetsInequalities(system, point) ? point : undefined;
  };
  const flips = (x: number): number => Number(x * guess < 0);
  const nearest = places
    .toSorted((a, b) => flips(a) - flips(b) || Math.abs(a - guess) - Math.abs(b - guess))
    .find((x) => system.tired() || feasible(x));
  const first = feasible(nearest);
  if (!first) return undefined;

  const reached = (from: Point, x: number): Point | undefined => {
    const point = feasible(x);
    return point && !crossesPole(system, from, point) ? point : undefined;
  };
  const follow = (direction: number): { lowest: Point; stop: "rise" | "edge" | "open" } => {
    let [lowest, last] = [first, first];
    for (let index = places.indexOf(first.x[0]!) + direction; index >= 0 && index < places.length; index += direction) {
      const inner = reached(last, places[index]!);
      const next = inner ?? feasible(edge((x) => reached(last, x) !== undefined, last.x[0]!, places[index]!)[0])!;
      if (objectiveAt(next) > objectiveAt(lowest) || system.tired()) return { lowest, stop: "rise" };
      if (objectiveAt(next) < objectiveAt(lowest)) lowest = next;
      last = next;
      if (!inner) return { lowest, stop: "edge" };
    }
    return { lowest, stop: Number.isFinite(direction < 0 ? lower : upper) ? "edge" : "open" };
  };
  const [down, up] = [follow(-1), follow(1)];
  const { lowest, stop } = objectiveAt(up.lowest) < objectiveAt(down.lowest) ? up : down;
  if (stop === "open" && Math.abs(lowest.x[0]!) < 1e18 * typical[0]!) return undefined;

  const site = new Site(system, lowest, typical);
  const end = (status: Minimum["status"]): Minimum => ({
    status,
    point: lowest,
    noise: 1e-11 * Math.abs(objectiveAt(lowest)),
    rise: site.rise(),
    loose: [],
  });
  if (stop === "open" || site.isPole()) return end("unbounded");
  const beside = [1e-7, -1e-7].flatMap((share) => feasible(lowest.x[0]! + share * site.scales[0]!) ?? []);
  if (beside.length < 2 && beside.every((point) => objectiveAt(point) > objectiveAt(lowest))) return end("minimum");
  const settled = localMinimum(system, lowest, typical);
  return isSound(system, settled) ? settled : undefined;
}
