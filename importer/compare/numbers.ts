/** Stored and computed numbers as text, in a unit that both can be read in. */
import { isScalar } from "../../engine/display/settle.ts";
import type { Dimension } from "../../engine/units/dimension.ts";
import { baseUnit } from "../../engine/units/table.ts";
import type { Unit } from "../../engine/units/unit.ts";
import type { Value } from "../../engine/values/value.ts";

/** The unit that the sheet shows the value in, or base units if its dimension is another. */
export function unitFor(dimension: Dimension, like?: Value): Unit {
  return isScalar(like) && like.unit.dimension === dimension ? like.unit : baseUnit(dimension);
}

export function digitsIn({ re, im }: { re: number; im: number }, { scale, offset }: Unit, figures: number): string {
  const text = (si: number): string => String(Number((si / scale).toPrecision(figures))).replace("e+", "e");
  return im === 0 ? text(re - offset) : `${text(re)} ${im < 0 ? "-" : "+"} ${text(Math.abs(im))}i`;
}
