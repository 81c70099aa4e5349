/**
 * Levenberg–Marquardt as a trust-region method (Moré, 1978), for any number of rows.
 * An inequality counts only while it is broken.
 */
import { jacobian, type Differences } from "./jacobian.ts";
import { dot, norm, plus, singularTriples, zeros, type SingularTriple } from "./linear.ts";
import { epsilon, type Point, type System, type Vector } from "./system.ts";

export interface MarquardtOptions {
  readonly typical: Vector;
  /** One for each row that counts, from the first. */
  readonly weights: Vector;
  /** The region is round in relative changes of the unknowns, or in their effects on the residuals. */
  readonly region: "relative" | "effect";
  readonly differences: Differences;
  /** Whether to go on when the sum of squares has all but stopped falling. A search for a root should not. */
  readonly patient: boolean;
  readonly turns: number;
  readonly keepSigns?: boolean;
}

export interface MarquardtEnd {
  readonly point: Point;
  readonly cost: number;
  /** The linear model promises nothing more. */
  readonly stationary: boolean;
  /** Some change of the unknowns hardly changes the residuals. */
  readonly deficient: boolean;
}

function weighted(system: System, point: Point, weights: Vector): number[] {
  return weights.map((weight, row) => {
    const residual = weight * point.residuals[row]!;
    if (row < system.equations) return residual;
    // Aims inside, since the approach from outside would never quite arrive.
    return Math.max(0, residual + (system.strict[row - system.equations] ? 1e-4 : 1e-14));
  });
}

export function marquardt(system: System, start: Point, options: MarquardtOptions): MarquardtEnd {
  const { typical, weights, region, differences } = options;
  let point = start;
  let residuals = weighted(system, point, weights);
  let cost = dot(residuals, residuals);
  const effects = zeros(start.x.length);
  let [radius, lastLength, slow] = [NaN, Infinity, 0];
  let [stationary, deficient] = [cost === 0, false];
  for (let turn = 0; turn < options.turns && cost > 0 && cost < Infinity && slow < 6; turn++) {
    const slopes = jacobian(system, point, typical, differences);
    const columns = slopes.columns.map((column) =>
      weights.map((weight, row) => (row < system.equations || residuals[row]! > 0 ? weight * column[row]! : 0)),
    );
    const own = point.x.map((value, index) => Math.max(Math.abs(value), 0.01 * typical[index]!));
    const scales = own.map((size, index) => {
      if (region === "relative") return point.x[index] === 0 ? typical[index]! : size;
      effects[index] = Math.max(effects[index]!, norm(columns[index]!));
      return effects[index] > 0 ? 1 / effects[index] : size;
    });
    if (turn === 0)
      radius = region === "relative" ? 0.5 : norm(point.x.map((_, index) => typical[index]! / scales[index]!));
    const all = singularTriples(columns.map((column, index) => column.map((slope) => slope * scales[index]!)));
    system.charge(20 * columns.length ** 2 * (columns.length + weights.length));
    const triples = all.filter(({ value }) => value > all[0]!.value * (differences === "central" ? 1e-13 : 1e-11));
    const parts = triples.map(({ left }) => dot(left, residuals));
    const noise = 8 * epsilon * norm(weights.map((weight, row) => weight * slopes.sizes[row]!));
    const costNoise = noise * (2 * Math.sqrt(cost) + noise);
    stationary = dot(parts, parts) <= 1e-10 * cost + costNoise;
    deficient = !(all.at(-1)!.value > 1e-8 * all[0]!.value);

    let next: Point | undefined;
    for (let tries = 0; tries < 30 && !next && triples.length > 0; tries++) {
      const { step, gain, damped } = stepWithin(triples, parts, radius);
      const length = norm(step);
      const x = point.x.map((value, index) => {
        const moved = value + step[index]! * scales[index]!;
        return options.keepSigns && start.x[index] !== 0 && moved / value < 0.1 ? value / 10 : moved;
      });
      if (x.every((value, index) => Math.abs(value - point.x[index]!) <= epsilon * Math.abs(value))) break;
      const trial = system.at(x);
      const after = trial && weighted(system, trial, weights);
      const fall = after ? cost - dot(after, after) : -Infinity;
      // Close to the least value the sum is too flat to judge by, but the steps still converge.
      const blind = gain <= costNoise;
      if (blind && (damped || length > 0.9 * lastLength)) break;
      if (!blind && !(fall > 0.25 * gain)) radius = length / (fall > 0 ? 2 : 4);
      else if (fall > 0.75 * gain) radius = Math.max(radius, 2 * length);
      if (after && (blind ? fall > -costNoise : fall > 1e-4 * gain)) {
        slow = !options.patient && fall < 2e-3 * cost ? slow + 1 : 0;
        [next, residuals, lastLength] = [trial, after, blind ? length : Infinity];
      }
    }
    if (!next) break;
    point = next;
    cost = dot(residuals, residuals);
    if (turn > 20 && system.tired()) break;
  }
  return { point, cost, stationary: stationary || cost === 0, deficient };
}

/** The best step of the linear model that is no longer than about `radius`, and what it would gain. */
function stepWithin(
  triples: readonly SingularTriple[],
  parts: Vector,
  radius: number,
): { step: Vector; gain: number; damped: boolean } {
  const top = triples[0]!.value;
  const values = triples.map(({ value }) => value / top);
  let damping = 0;
  let lengths: number[] = [];
  for (let turn = 0; turn < 40; turn++) {
    lengths = values.map((value, index) => (parts[index]! / top) * (value / (value * value + damping)));
    const length = norm(lengths);
    if (length <= 1.1 * radius) break;
    // Newton's method on 1/length, which is nearly linear in the damping.
    const rate = lengths.reduce(
      (total, part, index) => total + (part / length) ** 2 / (values[index]! ** 2 + damping),
      0,
    );
    damping += (length / radius - 1) / rate;
  }
  let step = zeros(triples[0]!.right.length);
  let gain = 0;
  triples.forEach(({ right, value }, index) => {
    step = plus(step, -lengths[index]!, right);
    gain += lengths[index]! * value * (2 * parts[index]! - lengths[index]! * value);
  });
  return { step, gain, damped: damping > 0 };
}
