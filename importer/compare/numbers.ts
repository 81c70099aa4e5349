/** Stored and computed numbers as text, in a unit that both can be read in. */
import { isScalar } from "../../engine/display/settle.ts";
import { baseSymbols, type Dimension } from "../../engine/units/dimension.ts";
import { unit } from "../../engine/units/table.ts";
import { plain, type Unit } from "../../engine/units/unit.ts";
import type { Value } from "../../engine/values/value.ts";

/** The unit that the sheet shows the value in, or base units if its dimension is another. */
export function unitFor(dimension: Dimension, like?: Value): Unit {
  if (isScalar(like) && like.unit.dimension === dimension) return like.unit;
  const factors = dimension.exponents.flatMap((exponent, at) =>
    exponent === 0 ? [] : [`${baseSymbols[at]}^${exponent}`],
  );
  return factors.length > 0 ? unit(factors.join("*")) : plain;
}

export function digitsIn({ re, im }: { re: number; im: number }, { scale, offset }: Unit, figures: number): string {
  const text = (si: number): string => String(Number((si / scale).toPrecision(figures))).replace("e+", "e");
  return im === 0 ? text(re - offset) : `${text(re)} ${im < 0 ? "-" : "+"} ${text(Math.abs(im))}i`;
}
