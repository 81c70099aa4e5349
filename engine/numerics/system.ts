/**
 * A solve block as the solvers see it: plain numbers in SI.
 *
 * One block may hold an area of 1e-4 and a stress of 2e8, so no tolerance here is absolute. Each is a
 * ratio of like quantities, which is why an answer does not depend on the units that it was written in.
 */

export const epsilon = Number.EPSILON;

export type Vector = readonly number[];

export interface Point {
  readonly x: Vector;
  /** Equations (zero when they hold), then inequalities (negative when they hold), then any objective. */
  readonly residuals: Vector;
  /** The larger side of each row: its rounding error is at least `epsilon` times this. */
  readonly sizes: Vector;
}

/** What inequalities such as `x > 0` say of each unknown alone. They are among the rows as well. */
export interface Bounds {
  readonly lower: Vector;
  readonly upper: Vector;
}

export interface System {
  readonly equations: number;
  /** One for each inequality: whether it excludes equality. */
  readonly strict: readonly boolean[];
  /** Undefined outside the domain of a formula. */
  at(x: Vector): Point | undefined;
  bounds(): Bounds;
  /** The work done so far, in a statement's steps. */
  spent(): number;
  /** Whether so much work has been done that no further attempt should begin. */
  tired(): boolean;
  /** Accounts for linear algebra, in multiplications. */
  charge(work: number): void;
}

export function constraintCount(system: System): number {
  return system.equations + system.strict.length;
}

/** With the same allowance for conversion noise as a comparison in a sheet. */
export function meetsInequality(system: System, point: Point, index: number): boolean {
  const residual = point.residuals[system.equations + index]!;
  const noise = 1e-12 * point.sizes[system.equations + index]!;
  return system.strict[index] ? residual < -noise : residual <= noise;
}

export function meetsInequalities(system: System, point: Point): boolean {
  return system.strict.every((_, index) => meetsInequality(system, point, index));
}

/**
 * `x.map(change)`, but always stored as doubles. V8 stores the result of `map` in one of four ways, and compiles a
 * solver again for each that it meets, which costs every thread of a batch most of a second.
 */
export function mapped(x: Vector, change: (value: number, index: number) => number): number[] {
  if (x.length === 0) return [];
  const result = [0.5];
  for (let index = 0; index < x.length; index++) result[index] = change(x[index]!, index);
  return result;
}

/** A size for each unknown. Zero tells nothing of it, so one SI unit stands in, whatever unit was typed. */
export function magnitudes(x: Vector, fallback?: Vector): number[] {
  return mapped(x, (value, index) => Math.abs(value) || (fallback?.[index] ?? 1));
}

export function withElement(x: Vector, index: number, value: number): number[] {
  const changed = x.slice();
  changed[index] = value;
  return changed;
}

export function keepsSigns(x: Vector, guess: Vector): boolean {
  return x.every((value, index) => value * guess[index]! >= 0);
}

export function clamped(x: Vector, { lower, upper }: Bounds): number[] {
  return x.map((value, index) => Math.min(Math.max(value, lower[index]!), upper[index]!));
}

/** Iteration only nears zero. Makes tiny unknowns exactly zero wherever `acceptable` finds that no worse. */
export function withExactZeros(
  system: System,
  point: Point,
  typical: Vector,
  acceptable: (trial: Point) => boolean,
): Point {
  let best = point;
  for (const tiny of [1e-4, 1e-8, 1e-13]) {
    const x = mapped(best.x, (value, index) => (Math.abs(value) < tiny * typical[index]! ? 0 : value));
    if (x.every((value, index) => value === best.x[index])) break;
    const trial = system.at(x);
    if (trial && acceptable(trial)) best = trial;
  }
  return best;
}
