/** Collocation points on 0 … 1, and the tables that follow from them. */
import { sample, signChange, opposite } from "../bracket.ts";
import { estimate, nodes } from "../kronrod.ts";
import { dot, lagrangeWeights, zeros } from "../linear.ts";
import type { Vector } from "../system.ts";

export const stageCount = 8;

function legendre(degree: number, share: number): number {
  let [lower, value] = [0, 1];
  for (let next = 1; next <= degree; next++)
    [lower, value] = [value, ((2 * next - 1) * (2 * share - 1) * value - (next - 1) * lower) / next];
  return value;
}

function innerRoots(curve: (share: number) => number): number[] {
  const samples = zeros(200).map((_, index) => sample(curve, index / 200));
  return samples
    .slice(1)
    .flatMap((next, index) => (opposite(samples[index]!.y, next.y) ? signChange(curve, samples[index]!, next).x : []));
}

export class Scheme {
  /** The start of the element, and then `points`. */
  readonly withStart: Vector;
  /** Integrates values at the points over the whole element. */
  readonly weights: Vector;
  /** Gives the coefficient of the highest Legendre polynomial in values at the points. */
  readonly leading: Vector;
  private readonly powers: (readonly Vector[])[];

  constructor(readonly points: Vector) {
    const integrals = (end: number): number[] => {
      const rows = nodes.map((node) => lagrangeWeights(points, (end * (1 + node)) / 2));
      return points.map(
        (_, index) =>
          estimate(
            rows.map((row) => row[index]!),
            end,
          ).value,
      );
    };
    this.withStart = [0, ...points];
    this.weights = integrals(1);
    this.leading = points.map(
      (point, index) => (2 * stageCount - 1) * this.weights[index]! * legendre(stageCount - 1, point),
    );
    this.powers = [points.map((own) => points.map((other) => (own === other ? 1 : 0))), points.map(integrals)];
  }

  /** The matrix that integrates values at the points `times` times, from the start up to each point. */
  integration(times: number): readonly Vector[] {
    while (this.powers.length <= times) {
      const last = this.powers.at(-1)!;
      this.powers.push(
        this.powers[1]!.map((row) =>
          row.map((_, column) =>
            dot(
              row,
              last.map((other) => other[column]!),
            ),
          ),
        ),
      );
    }
    return this.powers[times]!;
  }
}

/** Symmetric, so it favours neither growing nor decaying modes: for boundary-value problems. */
export function gaussScheme(): Scheme {
  return new Scheme(innerRoots((share) => legendre(stageCount, share)));
}

/** Ends at 1, and damps modes that are too fast to follow: for initial-value problems, stiff or not. */
export function radauScheme(): Scheme {
  return new Scheme([...innerRoots((share) => legendre(stageCount, share) - legendre(stageCount - 1, share)), 1]);
}
