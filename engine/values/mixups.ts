/** Two numbers of one dimension that were not counted alike: cycles and radians, or per cent or degrees and a bare number. */
import { warning, type Problem, type Span } from "../diagnostics.ts";
import type { Frame } from "../evaluate/frame.ts";
import { frequency } from "../units/dimension.ts";
import { plain, type Unit } from "../units/unit.ts";
import { quote } from "./describe.ts";
import { bareAngle } from "./mismatch.ts";
import { Quantity, type Scalar } from "./value.ts";

function isTurning(rate: Unit): boolean {
  return rate.role === "circular" || rate.has("turning") || rate.has("angle");
}

/** One counts cycles and the other radians, so treating them alike is out by 2π. */
export function mixesCyclesAndRadians(a: Unit, b: Unit): boolean {
  return (
    a.dimension === frequency &&
    b.dimension === frequency &&
    ((a.has("cycles") && isTurning(b)) || (b.has("cycles") && isTurning(a)))
  );
}

function cyclesWarning(span?: Span): Problem {
  return warning(
    "two-pi",
    "Hz counts cycles while rpm, rad/s and a root such as sqrt(k/m) count radians, so this is out by a factor of 2π",
    "convert with ω = 2*π*f, or f = ω/(2*π)",
    span,
  );
}

export function warnOfCycles(a: Unit, b: Unit, { run }: Frame, span?: Span): void {
  if (mixesCyclesAndRadians(a, b)) run.report(cyclesWarning(span));
}

/** A sum has more honest bare numbers than a comparison: `1 + 5%`, and the `2 + 2*θ` of a slip-line field. */
export type Meeting = "compared" | "added";

function bareNumber(marked: Scalar, bare: Scalar, meeting: Meeting): Problem | undefined {
  if (bare.unit !== plain || !(bare instanceof Quantity) || !bare.shown?.typed) return undefined;
  const size = Math.abs(bare.si);
  if (marked.unit.has("ratio") && (meeting === "added" ? size >= 2 : size > 1)) {
    const share = `${Number((bare.si * 100).toPrecision(12))}%`;
    const message = `${quote(bare)} has no % sign, so it is ${meeting} as ${share}`;
    const hint = `write ${quote(bare)}% or ${share}; a formula that takes the number of per cent needs x/(1%)`;
    return warning("bare-percent", message, hint);
  }
  // Above 2π it is an error. Below, a round number is likelier to be degrees, and 1.571 radians.
  const isRound = Number.isInteger(2 * size) && (meeting === "added" ? size >= 2 && !!marked.shown?.typed : size >= 1);
  if (!isRound || size > 2 * Math.PI || !marked.unit.isAngle || marked.unit.scale === 1) return undefined;
  const { message, hint } = bareAngle(bare);
  return warning("bare-angle", message, hint);
}

export function warnOfMixup(a: Scalar, b: Scalar, meeting: Meeting, { run }: Frame): void {
  if (a.unit === b.unit || run.quiet > 0) return;
  const problem = mixesCyclesAndRadians(a.unit, b.unit)
    ? cyclesWarning()
    : (bareNumber(a, b, meeting) ?? bareNumber(b, a, meeting));
  if (problem) run.report(problem);
}
