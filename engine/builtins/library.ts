/** The function library, in the order of the reference page. */
import { aggregates } from "./aggregates.ts";
import { arrays } from "./arrays.ts";
import type { BuiltinGroup } from "./builtin.ts";
import { complexNumbers } from "./complex.ts";
import { interpolation } from "./interpolation.ts";
import { linearAlgebra } from "./linear-algebra.ts";
import { lookups } from "./lookups.ts";
import { normal } from "./normal.ts";
import { norms } from "./norms.ts";
import { sorting } from "./sorting.ts";
import { special } from "./special.ts";
import { statistics } from "./statistics.ts";
import { symbolic } from "./symbolic.ts";
import { text } from "./text.ts";

export const libraryGroups: readonly BuiltinGroup[] = [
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
];
