/** The names that regions read and define. */
import type { Name } from "./formula.ts";
import { assignedNames, freeNames, includes, targetNames } from "./walk.ts";
import type { MathRegion, Region } from "./worksheet.ts";

export function isLive(region: Region | undefined): region is MathRegion {
  return region?.kind === "math" && !region.disabled;
}

function remembered(find: (region: Region) => Name[]): (region: Region) => readonly Name[] {
  const known = new WeakMap<Region, Name[]>();
  return (region) => {
    if (!known.has(region)) known.set(region, find(region));
    return known.get(region) ?? [];
  };
}

export const namesRead = remembered((region) => {
  if (region.kind === "plot") return region.traces.flatMap(({ x, y }) => [...freeNames(x), ...freeNames(y)]);
  if (!isLive(region)) return [];
  const formulas = [region, ...(region.constraints ?? [])].map(({ formula }) => formula);
  return [...formulas, ...(region.shown?.unit ? [region.shown.unit] : [])].flatMap(freeNames);
});

export const namesDefined = remembered((region) => {
  if (region.kind === "foreign") return [...region.defines];
  if (!isLive(region)) return [];
  return region.formula.kind === "assignment" ? targetNames(region.formula.target) : assignedNames(region.formula);
});

/** Whether some region from `start` on reads the name, or changes a part of it, before one defines it anew. */
export function isNeeded(regions: readonly Region[], start: number, name: Name): boolean {
  for (const region of regions.slice(start)) {
    if (includes(namesRead(region), name)) return true;
    if (!includes(namesDefined(region), name)) continue;
    const isWhole =
      region.kind !== "math" || (region.formula.kind === "assignment" && region.formula.target.kind !== "operation");
    return !isWhole;
  }
  return false;
}
