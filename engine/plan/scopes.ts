/** The variables of one statement: its locals by slot, and the definitions above that it reads, by index. */
import type { Binding, Name } from "../syntax/ast.ts";
import type { Context } from "../syntax/parser.ts";

/** A name that stands for many values, such as a parameter, and the definitions that were read in its reach. */
export interface Varying {
  readonly name: Name;
  /** By index of use, the first place where it was read. */
  readonly reads: Map<number, Name>;
}

export interface Local {
  readonly slot: number;
  /** False for a program's local until it has certainly been set. Till then the name may mean the outer one. */
  certain: boolean;
  /** A function's own name, inside its body. */
  readonly isSelf?: boolean;
  isParameter?: boolean;
}

interface Scope {
  readonly locals: Map<string, Local>;
  readonly outer: Scope | undefined;
}

export class Scopes {
  readonly uses: Name[] = [];
  /** Indices of the uses that feed a formula, as against being a guess or a doubted unit. */
  readonly read = new Set<number>();
  readonly varying: Varying[] = [];
  slots = 0;
  protected scope: Scope = { locals: new Map(), outer: undefined };
  private readonly indexById = new Map<string, number>();
  private readonly open: Varying[] = [];

  constructor(protected readonly context: Context) {}

  /** Runs `work` in a new scope, in which `varying` names are locals that stand for many values. */
  scoped<Result>(varying: readonly Name[], work: () => Result): Result {
    const { scope } = this;
    this.scope = { locals: new Map(), outer: scope };
    for (const name of varying) {
      this.declare(name);
      const entry = { name, reads: new Map() };
      this.varying.push(entry);
      this.open.push(entry);
    }
    const result = work();
    this.open.length -= varying.length;
    this.scope = scope;
    return result;
  }

  /** Makes `name` a local of the current scope, if it is not one yet. */
  declare(name: Name, fallback?: Binding): void {
    const local = this.scope.locals.get(name.id) ?? { slot: this.slots++, certain: true };
    this.scope.locals.set(name.id, local);
    local.certain = true;
    name.binding = { kind: "local", slot: local.slot, fallback };
  }

  /** The local or the definition above that `name` means, if there is one. */
  variable(name: Name, purpose: "read" | "call" | "aside", from: Scope | undefined = this.scope): Binding | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      const local = scope.locals.get(name.id);
      if (!local) continue;
      const outer = (): Binding | undefined =>
        scope.outer ? this.variable(name, purpose, scope.outer) : this.definitionAbove(name, purpose);
      // In `M(x) := M*x` the bare name is the value above.
      if (local.isSelf && purpose !== "call") return outer() ?? { kind: "local", slot: local.slot };
      return {
        kind: "local",
        slot: local.slot,
        fallback: local.certain ? undefined : outer(),
        isParameter: local.isParameter,
      };
    }
    return this.definitionAbove(name, purpose);
  }

  private definitionAbove(name: Name, purpose: "read" | "call" | "aside"): Binding | undefined {
    if (this.context.meaning(name.id) === undefined) return undefined;
    let index = this.indexById.get(name.id);
    if (index === undefined) this.indexById.set(name.id, (index = this.uses.push(name) - 1));
    if (purpose !== "aside") {
      this.read.add(index);
      for (const { reads } of this.open) if (!reads.has(index)) reads.set(index, name);
    }
    return { kind: "input", index };
  }

  protected isLocal(id: string): boolean {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.outer) if (scope.locals.has(id)) return true;
    return false;
  }
}
