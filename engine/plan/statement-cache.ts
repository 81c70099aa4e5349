/** Keeps prepared statements from one plan to the next, and gives each cell a key that edits elsewhere leave alone. */
import type { SheetFile } from "../sheet/structure.ts";
import type { Prepared } from "./plan.ts";

interface Entry {
  readonly key: string;
  prepared: Prepared;
}

/** By text, each occurrence in order. */
type Entries = Map<string, Entry[]>;

let keysGiven = 0;

class FileCache {
  readonly current: Entries = new Map();

  private latest: Entry | undefined;

  constructor(private previous: Entries | undefined) {}

  close(): void {
    this.previous = undefined;
  }

  /** The statement that had this text last time, if it `holds`; otherwise a new one. */
  take<Kind extends Prepared>(
    text: string,
    holds: (known: Kind) => boolean,
    make: () => Kind,
  ): { key: string; prepared: Kind } {
    const occurrences = this.current.get(text);
    const known = this.previous?.get(text)?.[occurrences?.length ?? 0];
    const entry =
      known && holds(known.prepared as Kind) ? known : { key: known?.key ?? `cell ${++keysGiven}`, prepared: make() };
    if (occurrences) occurrences.push(entry);
    else this.current.set(text, [entry]);
    this.latest = entry;
    return entry as { key: string; prepared: Kind };
  }

  /** Swaps the statement that was taken last. */
  replace<Kind extends Prepared>(prepared: Kind): Kind {
    (this.latest as Entry).prepared = prepared;
    return prepared;
  }
}

export class StatementCache {
  private readonly files = new Map<string, FileCache>();

  constructor(private previous?: StatementCache) {}

  /** A file has a cache for each time that it is included, and starts afresh when its settings change. */
  forFile({ path, settings }: SheetFile): FileCache {
    let name = JSON.stringify([path, settings]);
    while (this.files.has(name)) name += "+";
    const cache = new FileCache(this.previous?.files.get(name)?.current);
    this.files.set(name, cache);
    return cache;
  }

  /** Lets go of the plan before, so that plans do not chain in memory. */
  close(): void {
    this.previous = undefined;
    for (const cache of this.files.values()) cache.close();
  }
}
