/** The names in force at each place of a file. */
import type { Name } from "../syntax/ast.ts";
import type { Cell, Output } from "./plan.ts";

/** One definition of a name. */
export interface Version extends Output {
  readonly isFunction: boolean;
  /** A solve block started from it. */
  isGuess: boolean;
  /** That block left it standing, so the name still means the guess and not the solution. */
  isSpent: boolean;
}

export function versionOf(cell: Cell, index: number, isFunction: boolean): Version {
  return { cell, index, isFunction, isGuess: false, isSpent: false };
}

export function meaningOf(version: Version | undefined): "value" | "function" | undefined {
  return version && (version.isFunction ? "function" : "value");
}

interface Change {
  readonly time: number;
  readonly version: Version | undefined;
  readonly before: Change | undefined;
}

export class Names {
  /** By id, as each was first defined, in order. */
  readonly first = new Map<string, { readonly name: Name; readonly cell: Cell }>();
  /** Counts changes, so that a place can be asked about later. */
  time = 0;
  private readonly latest = new Map<string, Change>();
  /** Within a branch: what each name that it has defined meant before. */
  private undo: Map<string, Version | undefined> | undefined;

  get(id: string): Version | undefined {
    return this.latest.get(id)?.version;
  }

  at(id: string, time: number): Version | undefined {
    let change = this.latest.get(id);
    while (change && change.time > time) change = change.before;
    return change?.version;
  }

  define(name: Name, version: Version): void {
    if (!this.first.has(name.id)) this.first.set(name.id, { name, cell: version.cell });
    if (this.undo && !this.undo.has(name.id)) this.undo.set(name.id, this.get(name.id));
    this.set(name.id, version);
  }

  private set(id: string, version: Version | undefined): void {
    this.latest.set(id, { time: ++this.time, version, before: this.latest.get(id) });
  }

  /** Runs a branch, takes its definitions back, and returns them. */
  async apart(branch: () => Promise<void>): Promise<Map<string, Version>> {
    const outer = this.undo;
    const undo = (this.undo = new Map<string, Version | undefined>());
    await branch();
    this.undo = outer;
    const defined = new Map(Array.from(undo.keys(), (id) => [id, this.get(id) as Version]));
    for (const [id, before] of undo) this.set(id, before);
    return defined;
  }
}
