/** Decides which entry of the old revision each entry of the new one was. */
import { diffArrays } from "diff";
import type { Entry } from "./entries.ts";
import { addTo } from "./groups.ts";

export interface Pair {
  readonly before: Entry | undefined;
  readonly after: Entry | undefined;
  /** It is the same, and stands elsewhere. */
  readonly moved: boolean;
}

/** Past this many differences the revisions have little in common, and the search for their order is given up. */
const mostEdits = 3000;
/** How many unpaired entries on either side are tried as the original of an edited one. */
const neighbourhood = 20;

const wordsOf = ({ lines }: Entry): Set<string> => new Set(lines.join(" ").match(/[\p{L}\p{N}_.']+/gu));

function likeness(a: Entry, b: Entry): number {
  const [first, second] = [wordsOf(a), wordsOf(b)];
  return (2 * [...first].filter((word) => second.has(word)).length) / (first.size + second.size || 1);
}

const isCheck = ({ cell }: Entry): boolean => cell?.prepared.statement?.kind === "check";
const isFormula = ({ topic }: Entry): boolean => topic === "input" || topic === "formula";

/** In the new revision's order, with each removed entry where it used to stand. */
export function pairsOf(before: readonly Entry[], after: readonly Entry[]): Pair[] {
  const partner = new Map<Entry, Entry>();
  const taken = new Set<Entry>();
  const moved = new Set<Entry>();
  const join = (old: Entry, now: Entry): void => {
    partner.set(now, old);
    taken.add(old);
  };
  const whole = (entry: Entry): string => `${entry.file} ${entry.form}`;

  // What is unchanged and in order comes first; between those stretches lie the hunks.
  const hunks: { old: readonly Entry[]; now: readonly Entry[] }[] = [];
  const runs = diffArrays(before.map(whole), after.map(whole), { maxEditLength: mostEdits });
  let [from, to, oldStart, newStart] = [0, 0, 0, 0];
  const closeHunk = (): number => hunks.push({ old: before.slice(oldStart, from), now: after.slice(newStart, to) });
  for (const { added, removed, count } of runs ?? []) {
    if (!added && !removed) {
      closeHunk();
      for (let offset = 0; offset < count; offset++) {
        const [old, now] = [before[from + offset], after[to + offset]];
        if (old && now) join(old, now);
      }
      [oldStart, newStart] = [from + count, to + count];
    }
    [from, to] = [from + (added ? 0 : count), to + (removed ? 0 : count)];
  }
  [from, to] = [before.length, after.length];
  closeHunk();

  const pairBy = (key: (entry: Entry) => string, old: readonly Entry[], now: readonly Entry[]): Entry[] => {
    const waiting = new Map<string, Entry[]>();
    for (const entry of old.toReversed()) {
      const own = taken.has(entry) ? "" : key(entry);
      if (own) addTo(waiting, own, entry);
    }
    return now.filter((entry) => {
      const match = partner.has(entry) ? undefined : waiting.get(key(entry))?.pop();
      if (match) join(match, entry);
      return match;
    });
  };
  for (const entry of pairBy(whole, before, after)) if (runs) moved.add(entry);
  const named = (entry: Entry): string =>
    entry.name && entry.name !== "check" ? `${entry.file} ${isFormula(entry) || entry.topic} ${entry.name}` : "";
  for (const { old, now } of hunks) pairBy(named, old, now);
  pairBy((entry) => (entry.name === ":::" ? "" : named(entry)), before, after);

  // What has no name is recognised by its words, among the entries that stood in its place.
  for (const hunk of hunks) {
    const isNameless = (entry: Entry): boolean => !entry.name || isCheck(entry);
    const old = hunk.old.filter((entry) => !taken.has(entry) && isNameless(entry));
    const now = hunk.now.filter((entry) => !partner.has(entry) && isNameless(entry));
    for (const [index, entry] of now.entries()) {
      const [best] = old
        .slice(Math.max(0, index - neighbourhood), index + neighbourhood)
        .filter(
          (other) =>
            !taken.has(other) &&
            other.file === entry.file &&
            other.topic === entry.topic &&
            isCheck(other) === isCheck(entry),
        )
        .map((other) => ({ other, score: likeness(other, entry) }))
        .sort((a, b) => b.score - a.score);
      if (best && best.score >= 0.4) join(best.other, entry);
    }
  }

  const removedAfter = new Map<Entry | undefined, Pair[]>();
  let last: Entry | undefined;
  for (const entry of before) {
    if (taken.has(entry)) last = entry;
    else addTo(removedAfter, last, { before: entry, after: undefined, moved: false });
  }
  return [
    ...(removedAfter.get(undefined) ?? []),
    ...after.flatMap((entry) => {
      const old = partner.get(entry);
      return [{ before: old, after: entry, moved: moved.has(entry) }, ...((old && removedAfter.get(old)) ?? [])];
    }),
  ];
}
