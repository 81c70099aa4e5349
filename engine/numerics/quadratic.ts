/** The quadratic programme at each step of a constrained minimisation, by Goldfarb and Idnani's (1983) dual method. */
import { backSolve, dot, norm, plus, zeros } from "./linear.ts";
import type { Vector } from "./system.ts";

/** `normal · z + offset` is zero, or for an inequality at most zero. */
export interface Plane {
  readonly normal: Vector;
  readonly offset: number;
  readonly equality: boolean;
}

interface Active {
  readonly index: number;
  /** An equality is approached from whichever side it is on. */
  readonly sign: number;
  readonly normal: Vector;
  multiplier: number;
}

/** The point nearest to `target` that meets every plane, with its multipliers; undefined if there is none. */
export function nearestFeasible(
  target: Vector,
  planes: readonly Plane[],
): { z: Vector; multipliers: Vector } | undefined {
  const lengths = planes.map(({ normal }) => norm(normal) || 1);
  const redundant = new Set<number>();
  const active: Active[] = [];
  let z = target;
  const excess = (index: number): number => (dot(planes[index]!.normal, z) + planes[index]!.offset) / lengths[index]!;
  for (let turn = 0; turn < 10 * planes.length + 10; turn++) {
    let [worst, most] = [-1, 0];
    planes.forEach(({ equality }, index) => {
      const amount = equality ? Infinity : excess(index);
      if (amount > most && !redundant.has(index) && !active.some((other) => other.index === index))
        [worst, most] = [index, amount];
    });
    if (worst < 0) {
      const multipliers = zeros(planes.length);
      for (const { index, sign, multiplier } of active) multipliers[index] = (sign * multiplier) / lengths[index]!;
      return { z, multipliers };
    }
    const sign = excess(worst) < 0 ? -1 : 1;
    const normal = planes[worst]!.normal.map((part) => (sign * part) / lengths[worst]!);
    const entering: Active = { index: worst, sign, normal, multiplier: 0 };
    for (;;) {
      const { across, shares } = split(normal, active);
      const full = norm(across) > 1e-8 ? (sign * excess(worst)) / dot(across, across) : Infinity;
      if (full === Infinity && sign * excess(worst) <= 1e-9 * (norm(z) + 1e-3) && entering.multiplier === 0) {
        redundant.add(worst);
        break;
      }
      let [leaving, length] = [-1, full];
      active.forEach(({ index, multiplier }, place) => {
        const room = multiplier / shares[place]!;
        if (!planes[index]!.equality && shares[place]! > 1e-12 && room < length) [leaving, length] = [place, room];
      });
      if (!(length < Infinity)) return undefined;
      if (full < Infinity) z = plus(z, -length, across);
      active.forEach((other, place) => (other.multiplier -= length * shares[place]!));
      entering.multiplier += length;
      if (leaving < 0) {
        active.push(entering);
        break;
      }
      active.splice(leaving, 1);
    }
  }
  return undefined;
}

/** Writes `normal` as shares of the active normals, and a rest at right angles to them all. */
function split(normal: Vector, active: readonly Active[]): { across: Vector; shares: Vector } {
  const basis: Vector[] = [];
  const reduce = (vector: Vector): { rest: Vector; parts: number[] } => {
    const parts = zeros(basis.length);
    let rest = vector;
    // Gram–Schmidt keeps its accuracy only when it is done twice.
    for (let pass = 0; pass < 2; pass++)
      basis.forEach((unit, place) => {
        const part = dot(unit, rest);
        parts[place]! += part;
        rest = plus(rest, -part, unit);
      });
    return { rest, parts };
  };
  const triangle = active.map((other) => {
    const { rest, parts } = reduce(other.normal);
    const length = norm(rest);
    basis.push(rest.map((part) => part / length));
    return [...parts, length];
  });
  const { rest, parts } = reduce(normal);
  return { across: rest, shares: backSolve(triangle, parts) };
}
