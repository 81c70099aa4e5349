/** Names for new files, which never replace one that is there. */
import { bytesOf } from "../../library/bytes.ts";
import { numbered } from "./paths.ts";
import type { Store } from "./store.ts";

/** Saves at `path` or, if that is taken, at the first free numbered name. Gives the one that it used. */
export async function createBeside(store: Store, path: string, content: string | Uint8Array): Promise<string> {
  for (let count = 1; ; count++)
    if (await store.create(numbered(path, count), bytesOf(content))) return numbered(path, count);
}

/** `path`, or the first numbered name after it that no sheet has. Letter case tells no two apart, as on Windows. */
export async function freeSheetPath(store: Store, path: string): Promise<string> {
  const taken = new Set((await store.folder()).sheets.map((sheet) => sheet.toLowerCase()));
  let count = 1;
  while (taken.has(numbered(path, count).toLowerCase())) count++;
  return numbered(path, count);
}
