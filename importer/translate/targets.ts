/** A sheet assigns to a name, an element or a column of names. A worksheet's other targets are taken apart. */
import {
  assignment,
  bare,
  builtin,
  isOperation,
  named,
  numeral,
  operand,
  operation,
  type Assignment,
  type Formula,
  type Name,
} from "../model/formula.ts";
import { freeNames, includes, targetNames } from "../model/walk.ts";
import { shifted } from "./functions.ts";
import type { Scope } from "./scope.ts";

export function isSimpleTarget(target: Formula): boolean {
  if (target.kind === "matrix") return target.rows.every((row) => row.length === 1 && row[0]?.kind === "name");
  return target.kind === "operation" ? target.operator === "index" && operand(target, 0).kind === "name" : true;
}

/** `[a, b] := [1, 2]` as a definition of each, where none reads what another sets. Values that are left over go unused. */
export function separately(target: Formula, value: Formula): Assignment[] | undefined {
  if (target.kind !== "matrix" || value.kind !== "matrix") return undefined;
  const names = targetNames(target);
  if (freeNames(value).some((name) => includes(names, name))) return undefined;
  const pairs = target.rows.flatMap((row, r) => row.map((item, c) => ({ item, part: value.rows[r]?.[c] })));
  const assignments = pairs.flatMap(({ item, part }) => (part ? [assignment(item, part)] : []));
  return assignments.length === pairs.length ? assignments : undefined;
}

/** A program that does the same with simple targets; nothing, if the target is simple already. */
export function simpleAssignments(
  { target, value }: Assignment,
  helper: () => Name,
  scope: Scope,
): Formula | undefined {
  if (isSimpleTarget(target)) return undefined;
  const { origin } = scope.pass;
  const parts = helper();
  // A single number may fill a row or a column of one.
  const lines: Formula[] = [assignment(parts, isOperation(target, "column", "row") ? builtin("stack", value) : value)];
  if (target.kind === "matrix") {
    for (const [r, row] of target.rows.entries())
      for (const [c, item] of row.entries()) {
        const place = [r, ...(row.length > 1 ? [c] : [])].map((index) => numeral(index + origin));
        lines.push(assignment(bare(item), operation("index", parts, ...place)));
      }
  } else if (isOperation(target, "column", "row")) {
    const [array, fixed, variable] = [operand(target, 0), operand(target, 1), named("place", "", "added")];
    const isColumn = target.operator === "column";
    const last = shifted(builtin(isColumn ? "rows" : "cols", parts), origin - 1);
    const body = isColumn
      ? assignment(operation("index", array, variable, fixed), operation("index", parts, variable))
      : assignment(operation("index", array, fixed, variable), operation("index", parts, numeral(origin), variable));
    lines.push({
      kind: "for",
      variable,
      source: { kind: "range", first: numeral(origin), second: numeral(origin + 1), last },
      body,
    });
  } else if (target.kind === "operation") {
    // An element of an array inside another: the inner one is taken out, changed and put back.
    const inner = helper();
    const holder = bare(operand(target, 0));
    lines.push(
      assignment(inner, holder),
      assignment({ ...target, args: [inner, ...target.args.slice(1)] }, parts),
      assignment(holder, inner),
    );
  }
  return { kind: "program", lines };
}
