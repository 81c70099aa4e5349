/** Dense linear algebra for the solvers, which run without mathjs loaded. */
import { epsilon, mapped, type Vector } from "./system.ts";

export function dot(a: Vector, b: Vector): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index]! * b[index]!;
  return total;
}

export function norm(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

export function largest(a: Vector): number {
  let most = 0;
  for (const value of a) most = Math.max(most, Math.abs(value));
  return most;
}

export function zeros(length: number): number[] {
  const list: number[] = [];
  while (list.length < length) list.push(0);
  return list;
}

/** `a + factor * b` */
export function plus(a: Vector, factor: number, b: Vector): number[] {
  return a.map((value, index) => value + factor * b[index]!);
}

/** The weights that give a polynomial's value at `x` from its values at `points`. */
export function lagrangeWeights(points: Vector, x: number): number[] {
  return points.map((own) =>
    points.reduce((product, other) => (other === own ? product : (product * (x - other)) / (own - other)), 1),
  );
}

export interface Factored {
  readonly rows: readonly Vector[];
  readonly order: Vector;
  /** Of a matrix whose rows were scaled to about 1, this shows how nearly singular it is. */
  readonly smallestPivot: number;
}

/** Gaussian elimination with partial pivoting, in place. Undefined for a singular matrix. */
export function factor(rows: number[][]): Factored | undefined {
  const size = rows.length;
  const order: number[] = [];
  while (order.length < size) order.push(order.length);
  let smallestPivot = Infinity;
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++)
      if (Math.abs(rows[row]![column]!) > Math.abs(rows[best]![column]!)) best = row;
    const top = rows[best]!;
    const pivot = top[column]!;
    if (pivot === 0 || !Number.isFinite(pivot)) return undefined;
    smallestPivot = Math.min(smallestPivot, Math.abs(pivot));
    const source = order[best]!;
    rows[best] = rows[column]!;
    rows[column] = top;
    order[best] = order[column]!;
    order[column] = source;
    for (let index = column + 1; index < size; index++) {
      const row = rows[index]!;
      const multiple = (row[column] = row[column]! / pivot);
      if (multiple !== 0) for (let next = column + 1; next < size; next++) row[next]! -= multiple * top[next]!;
    }
  }
  return { rows, order, smallestPivot };
}

export function solveFactored({ rows, order }: Factored, right: Vector): number[] {
  const x = mapped(right, (_, index) => right[order[index]!]!);
  for (let index = 1; index < x.length; index++)
    for (let column = 0; column < index; column++) x[index]! -= rows[index]![column]! * x[column]!;
  for (let index = x.length - 1; index >= 0; index--) {
    const row = rows[index]!;
    for (let column = index + 1; column < x.length; column++) x[index]! -= row[column]! * x[column]!;
    x[index]! /= row[index]!;
  }
  return x;
}

/** The matrix takes the unit vector `right` to `value` times the unit vector `left`. */
export interface SingularTriple {
  readonly value: number;
  readonly left: Vector;
  readonly right: Vector;
}

/** The singular value decomposition by Hestenes' one-sided Jacobi method: a triple a column, largest first. */
export function singularTriples(matrix: readonly Vector[]): SingularTriple[] {
  const scale = largest(matrix.map(largest)) || 1;
  const columns = matrix.map((column) => column.map((value) => value / scale));
  const basis = columns.map((_, index) => columns.map((_other, other) => (index === other ? 1 : 0)));
  for (let sweep = 0, rotated = true; rotated && sweep < 30; sweep++) {
    rotated = false;
    for (let first = 0; first < columns.length; first++)
      for (let second = first + 1; second < columns.length; second++) {
        const a = columns[first]!;
        const b = columns[second]!;
        const [aa, bb, ab] = [dot(a, a), dot(b, b), dot(a, b)];
        if (Math.abs(ab) <= 4 * epsilon * Math.sqrt(aa * bb) || Math.min(aa, bb) < 1e-60) continue;
        rotated = true;
        const cotangent = (bb - aa) / (2 * ab);
        const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
        rotate(a, b, tangent);
        rotate(basis[first]!, basis[second]!, tangent);
      }
  }
  return columns
    .map((column, index) => {
      const length = norm(column);
      return { value: length * scale, left: column.map((value) => value / (length || 1)), right: basis[index]! };
    })
    .sort((a, b) => b.value - a.value);
}

function rotate(a: number[], b: number[], tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = cosine * tangent;
  for (let index = 0; index < a.length; index++) {
    const first = a[index]!;
    a[index] = cosine * first - sine * b[index]!;
    b[index] = sine * first + cosine * b[index]!;
  }
}

/** The lower triangle `L` with `L Lᵀ = matrix`, or undefined if that is not positive definite. */
export function cholesky(matrix: readonly Vector[]): number[][] | undefined {
  const lower: number[][] = [];
  for (const given of matrix) {
    const row = forwardSolve(lower, given);
    const square = given[row.length]! - dot(row, row);
    if (!(square > 0 && square < Infinity)) return undefined;
    lower.push([...row, Math.sqrt(square)]);
  }
  return lower;
}

/** Solves `L x = right`. */
export function forwardSolve(lower: readonly Vector[], right: Vector): number[] {
  const x: number[] = [];
  lower.forEach((row, index) => x.push((right[index]! - dot(x, row)) / row[index]!));
  return x;
}

/** Solves `Lᵀ x = right`. */
export function backSolve(lower: readonly Vector[], right: Vector): number[] {
  const x = right.slice();
  for (let index = x.length - 1; index >= 0; index--) {
    x[index]! /= lower[index]![index]!;
    for (let above = 0; above < index; above++) x[above]! -= lower[index]![above]! * x[index]!;
  }
  return x;
}
