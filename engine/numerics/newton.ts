/**
 * Damped Newton iteration for as many equations as unknowns.
 *
 * A step is judged by the length of the next Newton correction (Deuflhard's natural monotonicity test),
 * which is the same however the equations are scaled.
 */
import { jacobian, rowScales, type Differences } from "./jacobian.ts";
import { factor, largest, norm, solveFactored, type Factored } from "./linear.ts";
import { epsilon, mapped, type Point, type System, type Vector } from "./system.ts";

export interface NewtonEnd {
  readonly point: Point;
  /** It converged as Newton's method does only at a simple root. */
  readonly proven: boolean;
  /** The first step solved it, so there is no other root to prefer. */
  readonly linear: boolean;
  /** Of the terms of each row. */
  readonly sizes: Vector;
}

export interface NewtonOptions {
  readonly typical: Vector;
  /** No step takes an unknown through zero, unless the system proves linear. */
  readonly keepSigns: boolean;
  readonly differences: Differences;
}

/** The linear model at one point. */
class Tangent {
  readonly scales: Vector;
  private readonly columns: readonly Vector[];
  readonly factored: Factored | undefined;
  private readonly rows: Vector;

  constructor(
    system: System,
    readonly point: Point,
    { typical, differences }: NewtonOptions,
  ) {
    const slopes = jacobian(system, point, typical, differences);
    const scales = mapped(point.x, (value, index) => Math.max(Math.abs(value), 1e-3 * typical[index]!));
    const rows = rowScales(slopes, point, scales);
    const matrix: number[][] = [];
    for (let row = 0; row < scales.length; row++)
      matrix.push(mapped(scales, (scale, index) => (slopes.columns[index]![row]! * scale) / rows[row]!));
    this.factored = factor(matrix);
    system.charge(scales.length ** 3 / 3);
    this.scales = scales;
    this.rows = rows;
    this.columns = slopes.columns;
  }

  /** The step that would cure the residuals of `trial`, in multiples of `scales`. */
  correction(trial: Point): number[] {
    return solveFactored(
      this.factored!,
      mapped(this.scales, (_, row) => -trial.residuals[row]! / this.rows[row]!),
    );
  }

  moved(from: Vector, step: Vector, share: number): number[] {
    return mapped(from, (value, index) => {
      const next = value + share * step[index]! * this.scales[index]!;
      // What is left after such a cancellation is the error of the slopes.
      return Math.abs(next) < 1e-7 * Math.abs(value) ? 0 : next;
    });
  }

  /** The size of a row's terms at `trial`. */
  size(trial: Point, row: number): number {
    let total = trial.sizes[row]!;
    for (let index = 0; index < trial.x.length; index++)
      total += Math.abs(this.columns[index]![row]! * trial.x[index]!);
    return total;
  }

  /** The worst residual, as a share of its row's terms. */
  miss(trial: Point): number {
    let worst = 0;
    for (let row = 0; row < this.scales.length; row++)
      if (trial.residuals[row] !== 0) worst = Math.max(worst, Math.abs(trial.residuals[row]!) / this.size(trial, row));
    return worst;
  }

  /** Slopes taken across a jump are huge and make any residual look small, but they fail on its other side. */
  holdsBehind(system: System, root: Point): boolean {
    const step = mapped(root.x, (value, index) => (value < 0 ? 1e-6 : -1e-6) * (1 + 1 / (index + 1.7)));
    const behind = system.at(this.moved(root.x, step, 1));
    return behind !== undefined && this.correction(behind).every((part, index) => Math.abs(part + step[index]!) < 3e-7);
  }

  isNear(trial: Point): boolean {
    return trial.x.every((value, index) => Math.abs(value - this.point.x[index]!) <= 0.05 * Math.abs(value));
  }
}

export function newton(system: System, start: Point, options: NewtonOptions): NewtonEnd {
  let point = start;
  let tangent = new Tangent(system, point, options);
  let step = tangent.factored && tangent.correction(point);
  let { keepSigns } = options;
  let linear = false;
  let [contraction, blocked, crawled] = [1, 0, 0];
  for (let turn = 0; step && turn < 100 && blocked < 6 && crawled < 12; turn++) {
    const length = norm(step);
    if (!(length < Infinity) || (tangent.miss(point) <= epsilon && tangent.isNear(point))) break;
    const fresh = tangent.point === point;
    const crosses = (x: Vector): boolean =>
      x.some((value, index) => value / point.x[index]! < 0.1 && start.x[index] !== 0);

    if (turn === 0 && (largest(step) > 1e3 || (keepSigns && crosses(tangent.moved(point.x, step, 1))))) {
      const whole = system.at(tangent.moved(point.x, step, 1));
      linear = whole !== undefined && norm(tangent.correction(whole)) < 1e-6 * Math.min(length, 1e3);
      keepSigns &&= !linear;
    }

    let next: { point: Point; step: number[] } | undefined;
    let share = linear ? 1 : Math.min(1, 1e3 / largest(step));
    for (let tries = fresh && length > 1e-9 ? 14 : 1; tries > 0 && !next; tries--) {
      let x = tangent.moved(point.x, step, share);
      const held = keepSigns && crosses(x);
      if (held)
        x = mapped(x, (value, index) =>
          value / point.x[index]! < 0.1 && start.x[index] !== 0 ? point.x[index]! / 10 : value,
        );
      const trial = system.at(x);
      const after = trial && tangent.correction(trial);
      // The last corrections of a tiny unknown are hidden by the rounding of the others, but its residual shows them.
      const finishes = trial && length < 1e-9 && tangent.miss(trial) < tangent.miss(point) / 2;
      if (trial && after && (finishes || norm(after) < length * (held ? 1 : 1 - share / 4))) {
        next = { point: trial, step: after };
        blocked = held ? blocked + 1 : 0;
      } else share /= 3;
    }
    if (!next && (fresh || (tangent.miss(point) <= 16 * epsilon && tangent.isNear(point)))) break;
    if (next) {
      contraction = Math.min(norm(next.step) / length, length < 1e-14 ? contraction : 1);
      linear ||= turn === 0 && length > 0.01 && contraction < 1e-6;
      crawled = share < 0.01 ? crawled + 1 : 0;
      point = next.point;
      step = next.step;
    }
    // The old slopes serve for as long as each step gains several digits.
    if (!next || contraction > (point.x.length > 3 ? 0.03 : 1e-3) || !tangent.isNear(point)) {
      if (next && tangent.miss(point) <= 4 * epsilon && tangent.isNear(point)) break;
      if (turn > 8 && system.tired()) break;
      tangent = new Tangent(system, point, options);
      step = tangent.factored && tangent.correction(point);
    }
  }
  const regular = (tangent.factored?.smallestPivot ?? 0) > 1e-6 && tangent.isNear(point);
  const proven =
    regular && contraction < 0.5 && tangent.miss(point) <= 16 * epsilon && tangent.holdsBehind(system, point);
  return { point, proven, linear, sizes: mapped(point.x, (_, row) => tangent.size(point, row)) };
}
