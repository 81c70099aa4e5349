/** Names for places in the document, which stay the same when lines are added above them. */
import type { Cell } from "../../engine/plan/plan.ts";
import type { Scope } from "./place.ts";

/** Two FNV-1a hashes with different primes, since 32 bits would collide in a long sheet. */
export function shortHash(text: string): string {
  let [high, low] = [0x811c9dc5, 0x2545f491];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    high = Math.imul(high ^ code, 0x01000193);
    low = Math.imul(low ^ code, 0x5bd1e995) ^ (low >>> 15);
  }
  return ((high >>> 0) * 2 ** 21 + (low >>> 11)).toString(36);
}

const known = new WeakMap<object, { readonly key: string; readonly anchor: string }>();

export function anchorOf({ key, prepared }: Cell, { prefix }: Scope): string {
  let found = known.get(prepared);
  if (found?.key !== key) known.set(prepared, (found = { key, anchor: `c${shortHash(key)}` }));
  return prefix ? prefix + found.anchor : found.anchor;
}

/** The anchor of the very definition that a cell's use number `use` means: in the branch that applied, if any. */
export function useAnchor(cell: Cell | undefined, use: number, scope: Scope): string | undefined {
  let source = cell?.inputs[use]?.cell;
  while (source?.role === "merge") {
    const applied = source.inputs.findLast(
      (input) => input.cell.role !== "condition" && scope.evaluation.outcome(input.cell).status !== "skipped",
    );
    if (!applied) break;
    source = applied.cell;
  }
  return source && anchorOf(source, scope);
}

/** A heading's anchor, from the name that GitHub gives it. */
export function headingAnchor(title: string, { prefix, letter }: Scope): string {
  const slug = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_-]/gu, "")
    .replace(/\s/g, "-");
  return `${prefix || (letter && `${letter}-`)}s-${slug}`;
}
