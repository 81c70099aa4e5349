/** How a result is shown: the worksheet's unit and decimals, as what follows `->`. */
import { dimensionless } from "../../engine/units/dimension.ts";
import type { Formula } from "../model/formula.ts";
import type { Shown } from "../model/worksheet.ts";
import { amountOf } from "./meanings.ts";
import { unitFactors, unitSource } from "./quantities.ts";
import type { Scope } from "./scope.ts";
import { expectedOf, numbersOf, type Expected } from "./stored.ts";
import { Unconvertible } from "./term.ts";

export interface Display {
  /** With its arrow, or empty. */
  readonly suffix: string;
  /** The worksheet shows the value as a multiple of this, which is no unit. */
  readonly divisor?: Formula | undefined;
  readonly expected?: Expected | undefined;
  readonly unchecked?: string | undefined;
}

export function displayOf(shown: Shown | undefined, scope: Scope): Display {
  if (!shown) return { suffix: "" };
  const { unit, decimals, stored } = shown;
  const factors = unit && unitFactors(unit, scope);
  const divisor = factors ? undefined : unit;
  const amount = unit && factors && amountOf(unit, scope);
  let expected: Expected | undefined;
  let unchecked: string | undefined;
  try {
    expected = stored && expectedOf(stored, divisor ? undefined : unit, scope);
  } catch (error) {
    if (!(error instanceof Unconvertible)) throw error;
    unchecked = error.message;
  }
  const numbers = expected === undefined ? [] : numbersOf(expected);
  // A worksheet makes up for a display unit of the wrong dimension with further units. A sheet refuses one.
  const fits = numbers.every(
    ({ dimension, re }) => dimension === amount?.dimension || (re === 0 && dimension === dimensionless),
  );
  const parts = factors && fits ? [unitSource(factors)] : [];
  // The worksheet's decimals are those of the mantissa where it shows a power of ten.
  const sizes = numbers.map(({ re }) => Math.abs(re / (amount?.si ?? 1)));
  const isInShownUnit = parts.length > 0 || numbers.every(({ dimension }) => dimension === dimensionless);
  if (
    decimals !== undefined &&
    decimals <= 12 &&
    isInShownUnit &&
    sizes.length > 0 &&
    sizes.every((size) => size >= 10 ** (1 - decimals) && size < 1e5)
  )
    parts.push(`${decimals} dp`);
  return { suffix: parts.length > 0 ? ` -> ${parts.join(", ")}` : "", divisor, expected, unchecked };
}
