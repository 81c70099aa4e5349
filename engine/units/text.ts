/** Units as text, to read and to type. */
import type { Factor, Unit } from "./unit.ts";

/** The factors over and under the fraction bar, all with positive exponents. */
export function unitParts(unit: Unit): { above: Factor[]; below: Factor[] } {
  return {
    above: unit.factors.filter(({ exponent }) => exponent > 0),
    below: unit.factors
      .filter(({ exponent }) => exponent < 0)
      .map(({ named, exponent }) => ({ named, exponent: -exponent })),
  };
}

/** `2`, `0.5`, or a fraction where decimals would not end: `1/3`. */
export function exponentText(exponent: number): string {
  if (Number(exponent.toFixed(4)) === exponent) return String(exponent);
  for (let denominator = 3; denominator <= 16; denominator++) {
    const numerator = exponent * denominator;
    if (Math.abs(numerator - Math.round(numerator)) < 1e-9) return `${Math.round(numerator)}/${denominator}`;
  }
  return String(exponent);
}

function typedPower(exponent: number): string {
  const text = exponentText(exponent);
  return text.includes("/") ? `^(${text})` : `^${text}`;
}

/** Digits and signs, raised: `-12` gives `⁻¹²`. */
export function superscript(digits: string): string {
  return Array.from(digits, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".charAt("0123456789-+".indexOf(sign))).join("");
}

function printedPower(exponent: number): string {
  return Number.isInteger(exponent) ? superscript(String(exponent)) : typedPower(exponent);
}

function joined(unit: Unit, times: string, power: (exponent: number) => string): string {
  const side = (factors: Factor[]): string =>
    factors.map(({ named, exponent }) => named.symbol + (exponent === 1 ? "" : power(exponent))).join(times);
  const { above, below } = unitParts(unit);
  if (below.length === 0) return side(above);
  return `${side(above) || "1"}/${below.length > 1 ? `(${side(below)})` : side(below)}`;
}

/** `kN·m`, `in²/ft`; empty for a plain number. */
export function unitText(unit: Unit): string {
  const { above, below } = unitParts(unit);
  // After a number, `1/s` would read as more digits.
  if (above.length === 0 && below.every(({ exponent }) => Number.isInteger(exponent)))
    return below.map(({ named, exponent }) => `${named.symbol}⁻${printedPower(exponent)}`).join("·");
  return joined(unit, "·", printedPower);
}

/** `kN*m`, `in^2/ft`: what `->` and a table's header read back. */
export function unitSource(unit: Unit): string {
  return joined(unit, "*", typedPower);
}
