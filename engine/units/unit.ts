/**
 * Units: a value's dimension, together with how it should be shown.
 *
 * A unit is a product of named units. Units are interned and remember their products, so the
 * dimensional half of a multiplication is one comparison once it has been seen.
 */
import {
  combine,
  dimensionless,
  exactExponent,
  force,
  frequency,
  length,
  temperature,
  time,
  type Dimension,
} from "./dimension.ts";

export interface NamedUnit {
  /** How it prints: `°C`, also when typed `degC`. */
  readonly symbol: string;
  /** One of it, in SI. */
  readonly scale: number;
  readonly dimension: Dimension;
  /** The zero of `°C` or `°F`, in kelvin. */
  readonly offset?: number;
  readonly system?: "US" | "SI" | undefined;
  readonly family?: "angle" | "ratio" | "turning" | "cycles" | "difference" | undefined;
  /** The force, mass and length in which its users think: `kip` and `in` for `ksi`. */
  readonly parts?: readonly string[] | undefined;
}

export interface Factor {
  readonly named: NamedUnit;
  readonly exponent: number;
}

/**
 * - `point`: a place on a temperature scale. `difference`: a change of temperature.
 * - `either`: kelvins as typed, which serve as both. `computed`: such kelvins after arithmetic.
 * - `zero`: a plain 0, which fits any dimension.
 * - `pi`: a multiple of π, which turns degrees and cycles into plain numbers.
 * - `circular`: a frequency that counts radians without saying so, as `sqrt(k/m)` does.
 */
export type Role = "none" | "point" | "difference" | "either" | "computed" | "zero" | "pi" | "circular";

export class Unit {
  readonly dimension: Dimension;
  /** One of it, in SI: `si = number * scale + offset`. */
  readonly scale: number;
  readonly offset: number;
  readonly isAngle: boolean;
  private readonly families: readonly NamedUnit["family"][];
  private readonly products = new Map<Unit, Unit>();
  private readonly quotients = new Map<Unit, Unit>();
  private readonly powers = new Map<number, Unit>();

  constructor(
    /** A derived unit keeps factors that have cancelled, with exponent 0, as clues to what to show. */
    readonly factors: readonly Factor[],
    /** Someone wrote or chose it, so it is shown as it stands; otherwise arithmetic derived it. */
    readonly written: boolean,
    readonly role: Role,
  ) {
    this.dimension = factors.reduce(
      (total, { named, exponent }) => combine(total, named.dimension, exponent),
      dimensionless,
    );
    const side = (sign: number): number =>
      factors.reduce(
        (total, { named, exponent }) => (exponent * sign > 0 ? total * named.scale ** (exponent * sign) : total),
        1,
      );
    this.scale = side(1) / side(-1);
    const only = factors.length === 1 && factors[0]?.exponent === 1 ? factors[0].named : undefined;
    this.offset = role === "point" ? (only?.offset ?? 0) : 0;
    this.isAngle = only?.family === "angle";
    this.families = factors
      .filter(({ named, exponent }) => exponent !== 0 && named.family)
      .map(({ named }) => named.family);
  }

  times(other: Unit): Unit {
    let product = this.products.get(other);
    if (!product) this.products.set(other, (product = multiplied(this, other, 1)));
    return product;
  }

  over(other: Unit): Unit {
    let quotient = this.quotients.get(other);
    if (!quotient) this.quotients.set(other, (quotient = multiplied(this, other, -1)));
    return quotient;
  }

  toThe(exponent: number): Unit {
    if (this.dimension === dimensionless) return exponent === 1 || (this === anyUnit && exponent > 0) ? this : plain;
    let power = this.powers.get(exponent);
    if (!power) {
      const factors = this.factors.map((factor) => ({ named: factor.named, exponent: factor.exponent * exponent }));
      this.powers.set(exponent, (power = derived(factors)));
    }
    return power;
  }

  withRole(role: Role): Unit {
    return role === this.role ? this : unitOf(this.factors, this.written, role);
  }

  has(family: NonNullable<NamedUnit["family"]>): boolean {
    return this.families.length > 0 && this.families.includes(family);
  }
}

const interned = new Map<string, Unit>();

const namedKeys = new WeakMap<NamedUnit, string>();

/** Two sheets may each define a `bag`, and `lb` may be a mass or a force, so a symbol alone is no key. */
function keyOf(named: NamedUnit): string {
  let key = namedKeys.get(named);
  if (!key) namedKeys.set(named, (key = `${named.symbol} ${named.scale} ${named.dimension.key} ${named.system}`));
  return key;
}

function unitOf(factors: readonly Factor[], written: boolean, role: Role): Unit {
  const parts = factors.map(({ named, exponent }) => `${keyOf(named)} ${exponent}`);
  const key = `${parts.join("*")}|${written}|${role}`;
  let unit = interned.get(key);
  if (!unit)
    interned.set(
      key,
      (unit = new Unit(
        factors.map(({ named, exponent }) => ({ named, exponent })),
        written,
        role,
      )),
    );
  return unit;
}

/** The unit of a plain number. */
export const plain = unitOf([], true, "none");
/** The unit of a plain 0. */
export const anyUnit = unitOf([], true, "zero");
export const piUnit = unitOf([], true, "pi");

/** A unit as someone wrote it. A lone degree is a point on its scale; in a compound it is a difference. */
export function writtenUnit(factors: readonly Factor[]): Unit {
  const unit = unitOf(factors, true, "none");
  if (unit.dimension !== temperature) return unit;
  const only = factors.length === 1 ? factors[0]?.named : undefined;
  if (only?.offset !== undefined) return unit.withRole("point");
  return unit.withRole(only && only.family !== "difference" ? "either" : "difference");
}

function multiplied(a: Unit, b: Unit, sign: 1 | -1): Unit {
  if (a === anyUnit || (b === anyUnit && sign === 1)) return anyUnit;
  if (a === piUnit || b === piUnit) {
    const other = a === piUnit ? b : a;
    if (other.dimension === dimensionless) return other.isAngle || other === piUnit ? plain : piUnit;
    // 2π·f is no longer in cycles, nor ω/2π in radians.
    if (other.dimension === frequency) return derived(other.factors.map(perSecond(other === b ? sign : 1)));
  }
  if (b.factors.length === 0) return scaled(a);
  if (a.factors.length === 0 && sign === 1) return scaled(b);
  // A share of a quantity is in that quantity's unit.
  if (b.dimension === dimensionless && b.has("ratio") && a.dimension !== dimensionless) return scaled(a);
  if (a.dimension === dimensionless && a.has("ratio") && b.dimension !== dimensionless && sign === 1) return scaled(b);
  return derived([...a.factors, ...b.factors.map(({ named, exponent }) => ({ named, exponent: exponent * sign }))]);
}

/** A unit times a plain number. 5% of 1000 is 50, not 5000%. */
function scaled(unit: Unit): Unit {
  if (unit.dimension === dimensionless && !unit.isAngle) return plain;
  if (unit.role === "circular") return unit.withRole("none");
  return unit.role === "either" ? unit.withRole("computed") : unit;
}

const second: NamedUnit = { symbol: "s", scale: 1, dimension: time };

function perSecond(sign: number): (factor: Factor) => Factor {
  return ({ named, exponent }) => {
    if (named.family === "turning" || named.family === "cycles") return { named: second, exponent: -exponent * sign };
    return { named, exponent: named.family === "angle" ? 0 : exponent * sign };
  };
}

const perLength = combine(dimensionless, length, -1);
const angularRates = new Set([dimensionless, frequency, combine(frequency, frequency, 1), perLength]);
const moment = combine(force, length, 1);
const mostClues = 12;

function derived(given: readonly Factor[]): Unit {
  const merged = new Map<string, Factor>();
  for (const { named, exponent } of given) {
    if (named.family === "ratio") continue;
    const key = `${named.symbol} ${named.scale} ${named.dimension.key}`;
    const before = merged.get(key);
    merged.set(key, {
      named: before?.named.system ? before.named : named,
      exponent: exactExponent(exponent + (before?.exponent ?? 0)),
    });
  }
  const all = [...merged.values()];
  const dimension = all.reduce(
    (total, { named, exponent }) => combine(total, named.dimension, exponent),
    dimensionless,
  );
  // An angle times a radius is a length; only an angle, its rate or a moment per angle keeps the degrees.
  const angles = all.filter(({ named, exponent }) => named.family === "angle" && exponent !== 0);
  const isStiffness = dimension === moment && all.every(({ named }) => named.dimension !== time);
  const fits = angles[0]?.exponent === 1 ? angularRates.has(dimension) : angles[0]?.exponent === -1 && isStiffness;
  const angle = angles.length === 1 && fits ? angles[0] : undefined;
  if (dimension === dimensionless) return angle ? unitOf([angle], true, "none") : plain;
  const factors = all.filter((factor) =>
    factor.named.family === "angle" ? factor === angle : factor.exponent !== 0 || all.length <= mostClues,
  );
  if (dimension !== temperature) return unitOf(factors, false, "none");
  const isChange = factors.some(({ named, exponent }) => exponent > 0 && isDegreeOfChange(named));
  return unitOf(factors, false, isChange ? "difference" : "computed");
}

function isDegreeOfChange(named: NamedUnit): boolean {
  return named.family === "difference" || named.offset !== undefined;
}
