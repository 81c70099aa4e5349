/** The changes of order that a sheet, read from the top, needs. */
import { bare, keyOf } from "../model/formula.ts";
import { isLive, namesDefined, namesRead } from "../model/regions.ts";
import type { Region } from "../model/worksheet.ts";

/** Mathcad runs every ≡ before anything else, and again at its place. Those that are used above it move to the top. */
export function withGlobalsFirst(regions: readonly Region[]): Region[] {
  const globals = regions.filter((region) => isLive(region) && region.global);
  if (globals.length === 0) return [...regions];
  const wanted = new Set<string>();
  const defined = new Set<string>();
  const overridden = new Set<Region>();
  for (const region of regions) {
    for (const name of namesRead(region)) if (!defined.has(keyOf(name))) wanted.add(keyOf(name));
    for (const name of namesDefined(region)) {
      if (defined.has(keyOf(name))) overridden.add(region);
      defined.add(keyOf(name));
    }
  }
  const early = new Set<Region>();
  for (const region of globals.toReversed()) {
    if (!namesDefined(region).some((name) => wanted.has(keyOf(name)) || name.stem === "ORIGIN")) continue;
    early.add(region);
    for (const name of namesRead(region)) wanted.add(keyOf(name));
  }
  const first = globals.filter((region) => early.has(region)).filter(isLive);
  const remark = "Global definitions (≡), moved up from where they stood so that the lines below can use them.";
  return [
    ...first.map((region, index) => ({
      ...region,
      shown: overridden.has(region) ? undefined : region.shown,
      remark: index === 0 ? remark : undefined,
    })),
    ...regions.filter((region) => !early.has(region) || overridden.has(region)),
  ];
}

/** A sheet shows the value of every definition, so `x := …` and an `x =` straight after it become one line. */
export function withResultsJoined(regions: readonly Region[]): Region[] {
  const joined: Region[] = [];
  for (const region of regions) {
    const before = joined.at(-1);
    const name = isLive(region) && region.shown && region.failure === undefined && bare(region.formula);
    const isEcho =
      name &&
      name.kind === "name" &&
      isLive(before) &&
      !before.shown &&
      before.folded === region.folded &&
      before.formula.kind === "assignment" &&
      before.formula.target.kind === "name" &&
      keyOf(before.formula.target) === keyOf(name);
    if (!isEcho) joined.push(region);
    else {
      const description = [...(before.description ?? []), ...(region.description ?? [])];
      joined[joined.length - 1] = { ...before, shown: region.shown, description };
    }
  }
  return joined;
}
