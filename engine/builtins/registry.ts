/** The one table of built-in functions, which evaluation, completion and the reference all read. */
import { nameId } from "../syntax/names.ts";
import { aggregates } from "./aggregates.ts";
import { arrays } from "./arrays.ts";
import type { Builtin, BuiltinGroup } from "./builtin.ts";
import { calculus } from "./calculus.ts";
import { complexNumbers } from "./complex.ts";
import { control } from "./control.ts";
import { elementary } from "./elementary.ts";
import { graphics } from "./graphics.ts";
import { imported } from "./imported.ts";
import { interpolation } from "./interpolation.ts";
import { linearAlgebra } from "./linear-algebra.ts";
import { lookups } from "./lookups.ts";
import { normal } from "./normal.ts";
import { norms } from "./norms.ts";
import { rounding } from "./rounding.ts";
import { sheet } from "./sheet.ts";
import { sorting } from "./sorting.ts";
import { special } from "./special.ts";
import { statistics } from "./statistics.ts";
import { symbolic } from "./symbolic.ts";
import { table } from "./table.ts";
import { text } from "./text.ts";
import { trigonometry } from "./trigonometry.ts";

/** In the order of the reference page. */
export const builtinGroups: readonly BuiltinGroup[] = [
  elementary,
  trigonometry,
  rounding,
  aggregates,
  arrays,
  sorting,
  lookups,
  interpolation,
  linearAlgebra,
  norms,
  statistics,
  normal,
  special,
  complexNumbers,
  text,
  symbolic,
  calculus,
  { title: "Tables and other sheets", entries: [table, sheet] },
  graphics,
  control,
  imported,
];

const byName = new Map<string, Builtin>();
for (const { entries } of builtinGroups)
  for (const entry of entries) for (const name of [entry.name, ...(entry.aliases ?? [])]) byName.set(name, entry);

export function builtin(name: string): Builtin | undefined {
  return byName.get(name) ?? byName.get(nameId(name));
}

export function builtinNames(): string[] {
  return [...byName.keys()];
}
