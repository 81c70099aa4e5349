/** The one table of built-in functions, which evaluation, completion and the reference all read. */
import { nameId } from "../syntax/names.ts";
import type { Builtin, BuiltinGroup } from "./builtin.ts";
import { calculus } from "./calculus.ts";
import { control } from "./control.ts";
import { files } from "./files.ts";
import { graphics } from "./graphics.ts";
import { imported } from "./imported.ts";
import { libraryGroups } from "./library.ts";
import { rounding } from "./rounding.ts";
import { elementary } from "./scalar.ts";
import { trigonometry } from "./trigonometry.ts";

export const builtinGroups: readonly BuiltinGroup[] = [
  elementary,
  trigonometry,
  rounding,
  ...libraryGroups,
  calculus,
  files,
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
