/**
 * Boundary-value problems by Gauss collocation on a mesh that adapts (after Ascher, Christiansen and Russell, 1979).
 *
 * All elements are solved for together. Shooting from one end would lose every digit on a long pile, whose
 * equation also has solutions that grow exponentially.
 */
import { jacobian } from "../jacobian.ts";
import { largest, norm, plus, zeros } from "../linear.ts";
import type { Point, Vector } from "../system.ts";
import { Element, elementAt, Linearised, type Equations, type Trajectory } from "./element.ts";
import { gaussScheme, type Scheme } from "./scheme.ts";
import { solveSparse, type SparseRow } from "./sparse.ts";

export interface Conditions {
  readonly places: Vector;
  /** Takes the states at all the places, one after another, and has a row for each entry of a state. */
  at(states: Vector): Point | undefined;
}

/** The entry of the jet at `place`, at `x`. */
export type Shape = (x: number, place: number) => number;

const tolerance = 1e-9;
const mostElements = 4000;
let gauss: Scheme | undefined;

/** `stops` rises through both ends, the places of the conditions and those where a formula switches. */
export function collocate(
  equations: Equations,
  conditions: Conditions,
  stops: Vector,
  guesses: readonly Shape[],
): Trajectory {
  const length = stops.at(-1)! - stops[0]!;
  let result: Trajectory = { trouble: "undefined" };
  for (const count of [8, 64])
    for (const guess of guesses) {
      const mesh = divided(stops, (index) => Math.ceil((count * (stops[index + 1]! - stops[index]!)) / length));
      const attempt = adapt(equations, conditions, mesh, guess);
      if ("elements" in attempt || attempt.trouble === "too-long") return attempt;
      if (result.trouble === "undefined" || attempt.trouble === "unsettled") result = attempt;
    }
  return result;
}

function divided(mesh: Vector, parts: (index: number) => number): number[] {
  const inner = mesh
    .slice(1)
    .flatMap((to, index) =>
      zeros(parts(index)).map((_, part, all) => mesh[index]! + ((to - mesh[index]!) * part) / all.length),
    );
  return [...inner, mesh.at(-1)!];
}

/** Refines until every element is smooth, and then halves them all to see that nothing changes. */
function adapt(equations: Equations, conditions: Conditions, firstMesh: Vector, guess: Shape): Trajectory {
  const scheme = (gauss ??= gaussScheme());
  const { layout } = equations;
  let [mesh, shape, confirming] = [firstMesh, guess, false];
  for (let round = 0; round < 60 && mesh.length <= mostElements; round++) {
    const first = mesh.slice(1).map((to, index) => {
      const from = mesh[index]!;
      const tops = layout.highest.flatMap((place) =>
        scheme.points.map((share) => shape(from + share * (to - from), place)),
      );
      return new Element(
        scheme,
        layout,
        from,
        to,
        layout.lower.map((place) => shape(from, place)),
        tops,
      );
    });
    const solved = new Collocation(equations, conditions, mesh).solve(first);
    if ("trouble" in solved) return solved;
    const { elements, allowed } = solved;
    const excesses = elements.map((element) =>
      largest(allowed.map((limit, place) => element.roughness(place) / limit)),
    );
    const smooth = largest(excesses) <= 1;
    const unchanged = (element: Element): boolean =>
      layout.lower.every(
        (place, index) => Math.abs(element.start[index]! - shape(element.from, place)) <= 10 * allowed[place]!,
      );
    if (smooth && confirming && elements.every(unchanged)) return { elements };
    confirming = smooth;
    mesh = divided(mesh, (index) => (excesses[index]! > 1e3 ? 4 : smooth || excesses[index]! > 1 ? 2 : 1));
    shape = (x, place) => elementAt(elements, x).valueAt(x, place);
    const narrow = mesh.find((x, index) => x - (mesh[index - 1] ?? -Infinity) <= 1e-14 * Math.abs(x));
    if (narrow !== undefined) return { trouble: "stalled", at: narrow };
  }
  return { trouble: "too-long" };
}

/** Elements that need not join yet, and how far they are from meeting the equations and the conditions. */
interface Trial {
  readonly elements: readonly Element[];
  /** The state at the far end. */
  readonly last: Vector;
  readonly points: readonly (readonly Point[])[];
  readonly conditions: Point;
}

type Change = Pick<Trial, "elements" | "last">;

/** Damped Newton iteration on one mesh. */
class Collocation {
  /** The mesh point of each condition's place. */
  private readonly anchors: Vector;
  private readonly length: number;

  constructor(
    private readonly equations: Equations,
    private readonly conditions: Conditions,
    private readonly mesh: Vector,
  ) {
    const gaps = (place: number): number[] => mesh.map((x) => Math.abs(x - place));
    this.anchors = conditions.places.map((place) => gaps(place).indexOf(Math.min(...gaps(place))));
    this.length = mesh.at(-1)! - mesh[0]!;
  }

  private trial({ elements, last }: Change): Trial | undefined {
    const points: Point[][] = [];
    for (const element of elements) {
      const evaluated = element.evaluate(this.equations);
      if (!evaluated) return undefined;
      points.push(evaluated);
    }
    const conditions = this.conditions.at(this.anchors.flatMap((anchor) => elements[anchor]?.start ?? last));
    return conditions && { elements, last, points, conditions };
  }

  /** A size for each entry of the jet. One that is zero throughout takes its size from the one below. */
  private scales(...sets: (readonly Element[])[]): number[] {
    const scales: number[] = [];
    this.equations.layout.jet.forEach(({ order }, place) => {
      const peak = largest(sets.map((elements) => largest(elements.map(({ values }) => largest(values[place]!)))));
      scales.push(Math.max(peak, order > 0 ? (1e-3 * scales[place - 1]!) / this.length : 0));
    });
    return scales;
  }

  solve(
    first: readonly Element[],
  ): { elements: readonly Element[]; allowed: Vector } | (Trajectory & { trouble: string }) {
    const { layout } = this.equations;
    let current = this.trial({ elements: first, last: first.at(-1)!.end() });
    if (!current) return { trouble: "undefined" };
    let model: ReturnType<Collocation["linearise"]>;
    let step: Change | undefined;
    for (let turn = 0; turn < 60; turn++) {
      const fresh = !step;
      if (fresh) model = this.linearise(current);
      step ??= model?.correct(current);
      if (!model || !step) return { trouble: turn === 0 ? "singular" : "unsettled" };
      const { noise } = model;
      const allowed = this.scales(current.elements, step.elements).map(
        (scale, place) => tolerance * scale + noise[place]! + 1e-300,
      );
      const judged = layout.jet.flatMap(({ depth, order }, place) => (depth > 0 || order === 0 ? place : []));
      const sizeOf = ({ elements }: Change): number =>
        norm(elements.map(({ values }) => largest(judged.map((place) => largest(values[place]!) / allowed[place]!)))) /
        Math.sqrt(elements.length);
      const size = sizeOf(step);
      if (size < 0.01) return { elements: shifted(current, step, 1).elements, allowed };

      let next: { trial: Trial; step: Change } | undefined;
      for (let share = 1; !next && share > (fresh && size > 1 ? 1e-4 : 0.9); share /= 2.5) {
        const trial = this.trial(shifted(current, step, share));
        const after: Change | undefined = trial && model.correct(trial);
        if (trial && after && sizeOf(after) < (1 - share / 4) * size) next = { trial, step: after };
      }
      if (!next && size < 10) return { elements: current.elements, allowed };
      // Slopes taken at a corner, as at the zero start of a square root, can fail every test and still lead on.
      const blind: Trial | undefined = !next && fresh && turn < 2 ? this.trial(shifted(current, step, 1)) : undefined;
      if (!next && fresh && !blind) break;
      current = next?.trial ?? blind ?? current;
      step = next && sizeOf(next.step) < 0.01 * size ? next.step : undefined;
    }
    return { trouble: "unsettled" };
  }

  private linearise(at: Trial): { correct: (trial: Trial) => Change | undefined; noise: Vector } | undefined {
    const { equations, anchors } = this;
    const { layout } = equations;
    const count = layout.lower.length;
    const scales = this.scales(at.elements);
    const linear = at.elements.map(
      (element, index) => new Linearised(element, element.slopes(equations, at.points[index]!, scales)),
    );
    equations.charge(linear.length * at.elements[0]!.tops.length ** 3);
    if (!linear.every((own) => own.isRegular)) return undefined;
    const responses = linear.map((own) => layout.lower.map((_, index) => own.response(index)));
    const ends = responses.map((own) => own.map((response) => response.end()));
    const typical = anchors.flatMap(() => layout.lower.map((place) => scales[place] || 1));
    const { columns } = jacobian(this.conditions, at.conditions, typical, "forward");
    // Measured in these, each derivative has about the same effect over one element.
    const units = layout.lower.map((place) => {
      const { order } = layout.jet[place]!;
      return (scales[place - order] || 1) / (this.length / this.mesh.length) ** order;
    });
    const noises = linear.map((own, index) => own.noise(equations, at.points[index]!));

    const correct = ({ elements, last, points, conditions }: Trial): Change | undefined => {
      const own = elements.map((element, index) =>
        element.with(zeros(count), linear[index]!.correction(points[index]!)),
      );
      const rows: SparseRow[] = elements.flatMap((element, index) => {
        const gaps = plus(plus(element.end(), -1, elements[index + 1]?.start ?? last), 1, own[index]!.end());
        return gaps.map((gap, entry) => {
          const entries = new Map(
            units.map((unit, other) => [index * count + other, -unit * ends[index]![other]![entry]!]),
          );
          return { entries: entries.set((index + 1) * count + entry, units[entry]!), right: gap };
        });
      });
      conditions.residuals.forEach((residual, row) => {
        const entries = new Map<number, number>();
        columns.forEach((column, index) => {
          const key = anchors[Math.floor(index / count)]! * count + (index % count);
          entries.set(key, (entries.get(key) ?? 0) + column[row]! * units[index % count]!);
        });
        rows.push({ entries, right: -residual });
      });
      equations.charge(rows.length * count * count * 20);
      const solution = solveSparse(rows);
      if (!solution?.every(Number.isFinite)) return undefined;
      const stateAt = (index: number): number[] => units.map((unit, entry) => unit * solution[index * count + entry]!);
      const changes = own.map((change, index) => {
        const start = stateAt(index);
        return change.with(
          start,
          responses[index]!.reduce((tops, response, entry) => plus(tops, start[entry]!, response.tops), change.tops),
        );
      });
      return { elements: changes, last: stateAt(elements.length) };
    };
    return { correct, noise: layout.jet.map((_, place) => largest(noises.map((own) => own[place]!))) };
  }
}

function shifted(from: Change, step: Change, share: number): Change {
  const elements = from.elements.map((element, index) =>
    element.with(
      plus(element.start, share, step.elements[index]!.start),
      plus(element.tops, share, step.elements[index]!.tops),
    ),
  );
  return { elements, last: plus(from.last, share, step.last) };
}
