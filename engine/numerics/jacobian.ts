/** Derivatives of a system's rows by finite differences, with steps that rounding cannot swallow. */
import { mapped, withElement, type Point, type System, type Vector } from "./system.ts";

export interface Jacobian {
  /** `columns[j][i]` is the derivative of row `i` by unknown `j`. */
  readonly columns: readonly Vector[];
  /** Each row's larger side plus what each unknown puts into it: the size of the terms that cancel there. */
  readonly sizes: Vector;
}

export type Differences = "forward" | "central";

/** Near the square root and the cube root of the rounding error, which balance it against truncation. */
const relativeStep = { forward: 2 ** -26, central: 2 ** -17 };
/** A change below this share of a row's size has too few digits left to give a slope. */
const faint = 1e-12;

type Evaluator = Pick<System, "at">;

interface Column {
  readonly slopes: number[];
  readonly changes: Vector;
}

export function jacobian(system: Evaluator, point: Point, typical: Vector, kind: Differences): Jacobian {
  const { x } = point;
  const sizes = point.sizes.slice();
  const first: Column[] = [];
  x.forEach((value, index) => {
    const column = difference(system, point, index, relativeStep[kind] * (value || typical[index]!), kind);
    for (let row = 0; row < sizes.length; row++) sizes[row]! += Math.abs(column.slopes[row]! * value);
    first.push(column);
  });
  const columns: Vector[] = [];
  first.forEach((column, index) => {
    let { slopes, changes } = column;
    const felt = (change: number, row: number): boolean => change > faint * sizes[row]!;
    let scale = Math.abs(x[index]!) || typical[index]!;
    // An unknown that is passing through zero may be lost in one row and still decide another.
    if (scale < 0.01 * typical[index]! && !changes.every(felt)) {
      scale = typical[index]!;
      const wide = difference(system, point, index, relativeStep[kind] * scale, kind);
      slopes = mapped(slopes, (slope, row) => (felt(column.changes[row]!, row) ? slope : wide.slopes[row]!));
      changes = wide.changes;
    }
    const growth = kind === "forward" ? 1024 : 32;
    for (let step = relativeStep[kind] * growth; step < 20 && !changes.some(felt); step *= growth)
      ({ slopes, changes } = difference(system, point, index, step * scale * (x[index]! < 0 ? -1 : 1), kind));
    columns.push(slopes);
  });
  return { columns, sizes };
}

function difference(system: Evaluator, point: Point, index: number, step: number, kind: Differences): Column {
  const here = point.x[index]!;
  const forward = system.at(withElement(point.x, index, here + step));
  const backward = kind === "central" || !forward ? system.at(withElement(point.x, index, here - step)) : undefined;
  const ahead = forward ?? point;
  const behind = backward ?? point;
  const width = ahead.x[index]! - behind.x[index]!;
  const slopes = mapped(point.residuals, () => 0);
  const changes = slopes.slice();
  for (let row = 0; row < slopes.length && width !== 0; row++) {
    const up = ahead.residuals[row]! - point.residuals[row]!;
    const down = point.residuals[row]! - behind.residuals[row]!;
    const slope = (up + down) / width;
    if (Number.isFinite(slope)) slopes[row] = slope;
    changes[row] = Math.max(Math.abs(up), Math.abs(down));
  }
  return { slopes, changes };
}

/** The size of each row if every unknown moved by its `scales`. Never zero, so that it can divide. */
export function rowScales({ columns }: Jacobian, point: Point, scales: Vector): number[] {
  return mapped(point.sizes, (size, row) => {
    let total = size;
    for (let index = 0; index < columns.length; index++) total += Math.abs(columns[index]![row]!) * scales[index]!;
    return total > 1e-300 ? total : 1;
  });
}
