/**
 * Sequential quadratic programming for a smooth objective, which is the system's last row: Powell's (1978)
 * damped BFGS update, an exact penalty to judge steps by, and a second-order correction on curved constraints.
 */
import { jacobian, rowScales } from "./jacobian.ts";
import { backSolve, cholesky, dot, forwardSolve, largest, norm, plus, zeros } from "./linear.ts";
import { crossesPole, passesOwnPole } from "./poles.ts";
import { nearestFeasible } from "./quadratic.ts";
import { clamped, constraintCount, epsilon, type Point, type System, type Vector } from "./system.ts";

export function objectiveAt(point: Point): number {
  return point.residuals.at(-1)!;
}

/** By how much a row fails; zero if it holds. */
export function violation(system: System, point: Point, row: number): number {
  const residual = point.residuals[row]!;
  return row < system.equations ? Math.abs(residual) : Math.max(0, residual);
}

export function penalised(system: System, point: Point, penalties: Vector): number {
  return penalties.reduce((total, penalty, row) => total + penalty * violation(system, point, row), objectiveAt(point));
}

/** The slopes of each row by the unknowns in multiples of `scales`, and the rows' sizes. */
export function gradients(
  system: System,
  point: Point,
  scales: Vector,
): { rows: Vector[]; sizes: Vector; terms: Vector } {
  const slopes = jacobian(system, point, scales, "central");
  const rows = point.residuals.map((_, row) => slopes.columns.map((column, index) => column[row]! * scales[index]!));
  return { rows, sizes: rowScales(slopes, point, scales), terms: slopes.sizes };
}

function diagonal(size: number, value: number): number[][] {
  return zeros(size).map((_, row) => zeros(size).map((_zero, column) => (row === column ? value : 0)));
}

export interface SequentialEnd {
  readonly point: Point;
  /** What the objective would gain by a unit's breach of each constraint. */
  readonly multipliers: Vector;
}

export function sequential(system: System, start: Point, scales: Vector): SequentialEnd {
  const count = constraintCount(system);
  const bounds = system.bounds();
  let point = start;
  let { rows, terms } = gradients(system, point, scales);
  const firstCurvature = 4 * norm(rows[count]!) || Math.abs(objectiveAt(point)) || 1;
  let curvature = diagonal(scales.length, firstCurvature);
  let penalties = zeros(count);
  let multipliers: Vector = penalties;
  let blindSteps = 0;
  const moved = (step: Vector, share: number): Point | undefined =>
    system.at(
      clamped(
        point.x.map((value, index) => value + share * step[index]! * scales[index]!),
        bounds,
      ),
    );

  /** The rows that did not change as their slopes foretold. */
  const surprises = (trial: Point): Vector => {
    const taken = trial.x.map((value, index) => (value - point.x[index]!) / scales[index]!);
    return rows.flatMap((slopes, row) => {
      const foretold = dot(slopes, taken);
      const error = Math.abs(trial.residuals[row]! - point.residuals[row]! - foretold);
      return error > 0.25 * Math.abs(foretold) + 1e-6 * terms[row]! ? row : [];
    });
  };

  for (let turn = 0; turn < 150 + 10 * scales.length && blindSteps < 8; turn++) {
    const lower = cholesky(curvature);
    if (!lower || (turn > 30 && system.tired())) break;
    system.charge(scales.length ** 2 * (scales.length + count) * (2 + Math.min(count, scales.length) / 4));
    const normals = rows.map((row) => forwardSolve(lower, row));
    const plan = (offsets: Vector): { step: Vector; multipliers: Vector } | undefined => {
      const planes = penalties.map((_, row) => ({
        normal: normals[row]!,
        offset: offsets[row]!,
        equality: row < system.equations,
      }));
      const best = nearestFeasible(
        normals[count]!.map((part) => -part),
        planes,
      );
      return best && { step: backSolve(lower, best.z), multipliers: best.multipliers };
    };
    // Far from the answer the linearised constraints may contradict one another: then cure only a share of each breach.
    let planned: ReturnType<typeof plan>;
    let cured = 1;
    for (cured of [1, 0.3, 0.03, 0.001]) {
      planned = plan(
        point.residuals.map((residual, row) => (violation(system, point, row) > 0 ? cured * residual : residual)),
      );
      if (planned) break;
    }
    if (!planned) break;
    const { step } = planned;
    multipliers = planned.multipliers;
    const length = largest(step.map((part, index) => part / Math.max(1, Math.abs(point.x[index]!) / scales[index]!)));
    if (!(length > 1e-14)) break;

    penalties = penalties.map((old, row) => {
      const needed = 1.5 * Math.abs(multipliers[row]!);
      return Math.max(needed, (old + needed) / 2);
    });
    const merit = penalised(system, point, penalties);
    const slope = dot(rows[count]!, step) - cured * (merit - objectiveAt(point));
    const noise = 8 * epsilon * (terms[count]! + dot(penalties, terms));
    const good = (trial: Point | undefined, share: number): trial is Point =>
      trial !== undefined &&
      penalised(system, trial, penalties) <= merit + 1e-4 * share * slope + noise &&
      // Beyond a pole a stress is negative, and so within any limit; that is not downhill from here.
      (share * length < 1e-5 ||
        !(crossesPole(system, point, trial, surprises(trial)) || passesOwnPole(system, point, trial)));
    let next: Point | undefined;
    for (
      let share = Math.min(1, 2 / length), tries = 0;
      tries < 24 && !next && share * length > 1e-15;
      tries++, share /= 3
    ) {
      const trial = moved(step, share);
      if (good(trial, share)) next = trial;
      else if (trial !== undefined && share === 1 && count > 0) {
        const corrected = plan((trial as Point).residuals.map((residual, row) => residual - dot(rows[row]!, step)));
        const second = corrected && moved(corrected.step, 1);
        if (good(second, 1)) next = second;
      }
    }
    if (!next) break;
    if (merit - penalised(system, next, penalties) <= noise) blindSteps++;

    const taken = next.x.map((value, index) => (value - point.x[index]!) / scales[index]!);
    const before = lagrangian(rows, multipliers);
    point = next;
    if (length < 1e-11 || largest(point.x.map((value, index) => value / scales[index]!)) > 1e6) break;
    ({ rows, terms } = gradients(system, point, scales));
    curvature = updated(curvature, taken, plus(lagrangian(rows, multipliers), -1, before));
  }
  return { point, multipliers };
}

function lagrangian(rows: readonly Vector[], multipliers: Vector): Vector {
  return multipliers.reduce<Vector>((total, multiplier, row) => plus(total, multiplier, rows[row]!), rows.at(-1)!);
}

function updated(curvature: number[][], step: Vector, change: Vector): number[][] {
  const expected = curvature.map((row) => dot(row, step));
  const [modelled, measured] = [dot(step, expected), dot(step, change)];
  if (!(modelled > 0)) return curvature;
  const trust = measured >= 0.2 * modelled ? 1 : (0.8 * modelled) / (modelled - measured);
  const blend = expected.map((part, index) => trust * change[index]! + (1 - trust) * part);
  const along = dot(step, blend);
  return curvature.map((row, i) =>
    row.map((value, j) => value - expected[i]! * (expected[j]! / modelled) + blend[i]! * (blend[j]! / along)),
  );
}
