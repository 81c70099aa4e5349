/** The rules of adding and subtracting two numbers: their unit, and their last few bits. */
import { Failure, warning, type Problem, type Span } from "../diagnostics.ts";
import { dimensionless, frequency, temperature } from "../units/dimension.ts";
import { unit } from "../units/table.ts";
import { anyUnit, plain, type Unit } from "../units/unit.ts";
import { quote } from "./describe.ts";
import { mismatch, pointAgainstChange, refuseBareAngle } from "./mismatch.ts";
import type { Complex, Quantity } from "./value.ts";

type Scalar = Quantity | Complex;

const lastFewBits = 4 * Number.EPSILON;

/** `a + b`, or zero where they cancel to within rounding of `largest`, the largest term so far. Whole numbers are exact. */
export function cancellingSum(a: number, b: number, largest: number): number {
  const sum = a + b;
  if (!(Math.abs(sum) <= lastFewBits * largest) || largest === Infinity) return sum;
  return Number.isSafeInteger(a) && Number.isSafeInteger(b) ? sum : 0;
}

export function sumUnit(a: Scalar, b: Scalar, sign: 1 | -1): Unit {
  const [own, other] = [a.unit, b.unit];
  if (own === anyUnit || other === anyUnit) {
    if (own.role === "point" || other.role === "point") throw pointAgainstChange(a, b);
    return own === anyUnit ? other : own;
  }
  if (own.dimension !== other.dimension) throw mismatch(a, sign === 1 ? "plus" : "minus", b);
  if (own.dimension === temperature) return temperatureSum(a, b, sign);
  if (own.dimension !== dimensionless) return own.written || !other.written ? own : other;
  refuseBareAngle(a, b);
  if (own.isAngle || other.isAngle) return own.isAngle ? own : other;
  return own.has("ratio") && other.has("ratio") ? own : plain;
}

function temperatureSum(a: Scalar, b: Scalar, sign: 1 | -1): Unit {
  const [own, other] = [a.unit, b.unit];
  const isCustomary = own.factors[0]?.named.system === "US";
  if (other.role === "point") {
    if (sign === 1 && own.role === "point")
      throw new Failure(
        "temperature-point",
        `two points on a temperature scale cannot be added: ${quote(a)} plus ${quote(b)}`,
        `write mean(a, b) for their average, or ${isCustomary ? "Δ°F" : "Δ°C"} for a change`,
      );
    if (sign === 1) return other;
    if (own.role === "difference") throw pointAgainstChange(a, b);
    return unit(isCustomary ? "Δ°F" : "Δ°C");
  }
  if (own.role === "point") {
    // Kelvins taken from a point may be a change or another point, so the result could be either.
    return sign === 1 || other.role === "difference" ? own : unit(isCustomary ? "°R" : "K").withRole("computed");
  }
  if (own.role === "difference" && other.role === "difference") return own;
  const absolute = own.role === "difference" ? other : own;
  return absolute.withRole("computed");
}

function isTurning(rate: Unit): boolean {
  return rate.has("turning") || rate.has("angle");
}

/** One counts cycles and the other radians, so treating them alike is out by 2π. */
export function mixesCyclesAndRadians(a: Unit, b: Unit): boolean {
  return (
    a.dimension === frequency &&
    b.dimension === frequency &&
    ((a.has("cycles") && isTurning(b)) || (b.has("cycles") && isTurning(a)))
  );
}

export function cyclesWarning(span?: Span): Problem {
  return warning(
    "two-pi",
    "Hz counts cycles while rpm and rad/s count radians, so this is out by a factor of 2π: 60 rpm reads as 6.283 Hz",
    "convert with ω = 2*π*f, or f = ω/(2*π)",
    span,
  );
}
