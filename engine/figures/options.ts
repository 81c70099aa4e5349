/** The named arguments of a figure or of one of its shapes, and the texts among them. */
import { Failure } from "../diagnostics.ts";
import type { Call, Expression, Option } from "../syntax/ast.ts";
import { printExpression } from "../syntax/print.ts";
import { describe } from "../values/describe.ts";
import { expectBoolean } from "../values/expect.ts";
import { Complex, Graphic, Matrix, Quantity, type Value } from "../values/value.ts";
import { lineStyles, weights, type Pen, type Words } from "./figure.ts";

/** A graphic with the call that asked for it, from which a curve takes its name. */
export class CalledGraphic extends Graphic {
  constructor(
    shape: string,
    args: readonly Value[],
    options: ReadonlyMap<string, Value>,
    readonly node: Call,
  ) {
    super(shape, args, options);
  }
}

export function undisplayed(node: Expression): Expression {
  return node.kind === "displayed" ? undisplayed(node.value) : node;
}

const longestFormula = 48;

/** A formula as the name of a curve or an axis. */
export function formulaOf(node: Expression | undefined): Words {
  if (!node) return [];
  const text = printExpression(undisplayed(node));
  return [{ kind: "math", text: text.length > longestFormula ? `${text.slice(0, longestFormula)}…` : text }];
}

/** `P = 7.8 kip` */
export function equation(left: Words, value: Value): Words {
  return [...left, { kind: "text", text: " = " }, { kind: "value", value }];
}

/** A string, a value, or a vector of those run together. `node` is how it was written. */
export function wordsOf(value: Value, node?: Expression): Words {
  if (typeof value === "string") return value === "" ? [] : [{ kind: "text", text: value }];
  if (value instanceof Matrix) return value.items.flatMap((item) => wordsOf(item));
  if (!(value instanceof Quantity || value instanceof Complex || typeof value === "boolean"))
    throw new Failure("type", `a label cannot show ${describe(value)}`, "give it a string or a number");
  return node && undisplayed(node).kind === "name" ? equation(formulaOf(node), value) : [{ kind: "value", value }];
}

export function chosen<Choice extends string>(value: Value, choices: readonly Choice[], what: string): Choice {
  const choice = choices.find((known) => known === value || (known === "grey" && value === "gray"));
  if (choice) return choice;
  const given = typeof value === "string" ? `"${value}"` : describe(value);
  throw new Failure("argument", `${what} cannot be ${given}`, `write one of "${choices.join('", "')}"`);
}

export class Options {
  constructor(
    private readonly values: ReadonlyMap<string, Value>,
    private readonly nodes: readonly Option[],
  ) {}

  static of(graphic: CalledGraphic): Options {
    return new Options(graphic.options, graphic.node.options);
  }

  get(name: string): Value | undefined {
    return this.values.get(name);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.values.get(name);
    return value === undefined ? undefined : chosen(value, choices, name);
  }

  flag(name: string): boolean | undefined {
    const value = this.values.get(name);
    return value === undefined ? undefined : expectBoolean(value, name);
  }

  words(name: string): Words | undefined {
    const value = this.values.get(name);
    return value === undefined ? undefined : wordsOf(value, this.nodes.find((node) => node.name === name)?.value);
  }

  get pen(): Pen {
    return { style: this.choice("style", lineStyles), weight: this.choice("weight", weights) ?? "normal" };
  }
}
