/** The words for a set of changes that the terminal and the document share. */
import { diffWords } from "diff";
import { counted } from "../document/text.ts";
import type { Changes, Edit } from "./changes.ts";
import type { Topic } from "./entries.ts";

export const topics: readonly { readonly topic: Topic; readonly heading: string; readonly noun: string }[] = [
  { topic: "input", heading: "Inputs", noun: "input" },
  { topic: "formula", heading: "Formulas", noun: "formula" },
  { topic: "data", heading: "Data", noun: "table" },
  { topic: "setting", heading: "Title block and settings", noun: "setting" },
  { topic: "text", heading: "Text", noun: "passage" },
];

export function isUnchanged({ edits, results, checks }: Changes): boolean {
  return edits.length + results.length + checks.length === 0;
}

/** "1 input and 2 formulas changed; 5 results moved; 1 check flipped" */
export function headlineOf(changes: Changes): string {
  if (isUnchanged(changes)) return "No changes";
  const edited = topics.flatMap(({ topic, noun }) => {
    const count = changes.edits.filter((edit) => edit.topic === topic).length;
    return count > 0 ? [counted(count, noun)] : [];
  });
  const moved = changes.results.filter(({ isEcho }) => !isEcho).length;
  const flipped = changes.checks.filter((check) => check.flipped).length;
  return [
    edited.length > 0 ? `${edited.join(", ").replace(/, (?!.*, )/, " and ")} changed` : "",
    moved > 0 ? `${counted(moved, "result")} moved` : "no result moved",
    flipped > 0 ? `${counted(flipped, "check")} flipped` : "no check flipped",
  ]
    .filter(Boolean)
    .join("; ");
}

export function whereOf({ file, line, pair }: Pick<Edit, "file" | "line" | "pair">): string {
  const place = file ? (line > 0 ? `${file}:${line}` : file) : `line ${line}`;
  return pair && !pair.after ? `old ${place}` : place;
}

export interface Stretch {
  readonly text: string;
  readonly change: "removed" | "added" | undefined;
}

const context = 30;

/** An edited paragraph word by word, with what stayed cut short. None for any other edit. */
export function stretchesOf({ topic, kind, removed, added, pair }: Edit): Stretch[] | undefined {
  if (topic !== "text" || kind !== "edited" || removed.length !== 1 || added.length !== 1 || pair?.after?.cell)
    return undefined;
  return diffWords(removed.join(""), added.join(""), { maxEditLength: 500 })?.map((run, index, all) => {
    if (run.added || run.removed) return { text: run.value, change: run.added ? "added" : "removed" };
    const head = index > 0 ? run.value.slice(0, context).replace(/\S*$/, "") : "";
    const tail = index < all.length - 1 ? run.value.slice(-context).replace(/^\S*/, "") : "";
    return { text: run.value.length > 2 * context + 10 ? `${head}…${tail}` : run.value, change: undefined };
  });
}
