/** The lines of a solve block, compiled, with what can be told of them before any number is known. */
import { Failure } from "../diagnostics.ts";
import { compileAssignment, targetNames } from "../evaluate/assign.ts";
import type { Code, Compile } from "../evaluate/frame.ts";
import { slotOf } from "../evaluate/variables.ts";
import type { Binding, Definition, Expression, Relation, Show, SolveBlock } from "../syntax/ast.ts";
import { printExpression } from "../syntax/print.ts";
import { visit } from "../syntax/walk.ts";

export interface Side {
  readonly node: Expression;
  readonly code: Code;
  /** The locals that it reads, directly or through the block's definitions. */
  readonly slots: ReadonlySet<number>;
}

/** One relation. A chain such as `0 < x < L` makes two. */
export interface Constraint {
  readonly kind: "constraint";
  readonly line: Show;
  readonly left: Side;
  readonly relation: Relation;
  readonly right: Side;
}

export interface Assignment {
  readonly kind: "assignment";
  readonly line: Definition;
  readonly code: Code;
  readonly slots: ReadonlySet<number>;
}

export interface Lines {
  /** In the order written. */
  readonly all: readonly (Constraint | Assignment)[];
  readonly constraints: readonly Constraint[];
  readonly objective: Side | undefined;
}

export function constraintText({ left, relation, right }: Constraint): string {
  return `${printExpression(left.node)} ${relation} ${printExpression(right.node)}`;
}

/** Throws if a line is neither a definition nor a constraint. */
export function compileLines(block: SolveBlock, compile: Compile): Lines {
  const sources = new Map<number, ReadonlySet<number>>();
  const slotsOf = (...nodes: readonly Expression[]): Set<number> => {
    const slots = new Set<number>();
    const add = (binding: Binding | undefined): void => {
      if (binding?.kind !== "local") return;
      for (const slot of [binding.slot, ...(sources.get(binding.slot) ?? [])]) slots.add(slot);
      add(binding.fallback);
    };
    for (const node of nodes) visit(node, (inner) => inner.kind === "name" && add(inner.binding));
    return slots;
  };
  const side = (node: Expression): Side => ({ node, code: compile(node), slots: slotsOf(node) });
  const relations = (node: Expression, line: Show): Constraint[] => {
    if (node.kind === "logical" && node.operator === "and")
      return node.operands.flatMap((operand) => relations(operand, line));
    if (node.kind !== "comparison" || node.rest.some(({ operator }) => operator === "!=")) throw notAConstraint(node);
    const sides = [node.first, ...node.rest.map(({ operand }) => operand)].map(side);
    return node.rest.map(({ operator }, index) => ({
      kind: "constraint",
      line,
      left: sides[index]!,
      relation: operator,
      right: sides[index + 1]!,
    }));
  };
  const all = block.lines.flatMap<Constraint | Assignment>((line) => {
    if (line.kind === "show") return relations(line.value, line);
    const { target } = line;
    const slots = target.kind === "element" ? slotsOf(line.value, target.name, ...target.indices) : slotsOf(line.value);
    for (const name of targetNames(target)) {
      if (block.unknowns.some(({ id }) => id === name.id))
        throw new Failure(
          "bad-constraint",
          `${name.text} is an unknown of this block, so it cannot be defined inside it`,
          "write = for a constraint, and give a guess above Given",
          name.span,
        );
      sources.set(slotOf(name), slots);
    }
    return { kind: "assignment", line, code: compileAssignment(line, compile), slots };
  });
  const constraints = all.filter((line) => line.kind === "constraint");
  return { all, constraints, objective: block.objective && side(block.objective) };
}

function notAConstraint(node: Expression): Failure {
  const hint =
    node.kind === "comparison"
      ? "!= cannot be solved for: say on which side the answer lies, with < or >"
      : node.kind === "logical"
        ? "write one block for each alternative, or choose between them with if(…) on one side"
        : "compare two sides by =, <, <=, > or >=; to show a value, put it after the block";
  return new Failure("bad-constraint", `${printExpression(node)} is not a constraint`, hint, node.span);
}
