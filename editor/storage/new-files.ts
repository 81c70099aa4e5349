import { numbered } from "./paths.ts";
import type { Store } from "./store.ts";

/** Saves at `path` or, if that is taken, at the first free numbered name. Gives the one that it used. */
export async function createBeside(store: Store, path: string, content: Uint8Array): Promise<string> {
  for (let count = 1; ; count++) if (await store.create(numbered(path, count), content)) return numbered(path, count);
}

export function bytesOf(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}
