/** What a worksheet's program does, as far as can be told without running it. */
import { bare, type Formula, type Name } from "../model/formula.ts";
import { allParts, contains, distinct, freeNames, includes, targetNames } from "../model/walk.ts";
import { rewritten } from "./calls.ts";
import type { Scope } from "./scope.ts";
import { isArray, type Kind } from "./term.ts";

const statementKinds = new Set(["assignment", "for", "while", "return", "break", "continue"]);

function isStatement(formula: Formula): boolean {
  return statementKinds.has(formula.kind) || (formula.kind === "program" && formula.lines.length !== 1);
}

export function needsBody(formula: Formula, scope: Scope): boolean {
  return contains(
    formula,
    (part) => isStatement(part) || (part.kind === "call" && rewritten(part, scope)?.kind === "program"),
  );
}

/** Whether it has a value, whichever way it runs. */
export function yields(given: Formula): boolean {
  const formula = bare(given);
  if (formula.kind === "program") return formula.lines.some(yields);
  if (formula.kind !== "conditional") return !["while", "break", "continue"].includes(formula.kind);
  return !!formula.otherwise && yields(formula.otherwise) && formula.branches.every(({ body }) => yields(body));
}

/** The lines that can be the last to run. */
export function lastLines(given: Formula): Formula[] {
  const formula = bare(given);
  if (formula.kind === "program")
    return formula.lines.slice(Math.max(0, formula.lines.findLastIndex(yields))).flatMap(lastLines);
  if (formula.kind === "for" || formula.kind === "while") return lastLines(formula.body);
  if (formula.kind !== "conditional") return ["break", "continue", "return"].includes(formula.kind) ? [] : [formula];
  return [...formula.branches.map(({ body }) => body), ...(formula.otherwise ? [formula.otherwise] : [])].flatMap(
    lastLines,
  );
}

export function elementsSet(formula: Formula): Name[] {
  const targets = allParts(formula).flatMap((part) => (part.kind === "assignment" ? [part.target] : []));
  return distinct(
    targets.filter((target) => contains(target, (part) => part.kind === "operation")).flatMap(targetNames),
  );
}

/** The kind of an array once that element has been set to a value of that kind. */
export function kindAfterSetting(target: Formula, before: Kind | undefined, value: Kind): Kind {
  if (isArray(value) || before === "nested") return "nested";
  return before === "matrix" || (target.kind === "operation" && target.args.length > 2) ? "matrix" : "vector";
}

/** In Mathcad, a program that sets an element starts a new array. A sheet's would go on with the one outside. */
export function newArrays(program: Formula, outer: Scope): string[] {
  if (outer.isSmath || (program.kind === "program" && program.extendsArrays)) return [];
  const first = (name: Name): Formula | undefined =>
    allParts(program).find((part) => part.kind === "assignment" && includes(targetNames(part.target), name));
  const isNew = (name: Name): boolean => {
    const set = first(name);
    return set?.kind === "assignment" && set.target.kind === "operation" && !includes(freeNames(program), name);
  };
  return elementsSet(program)
    .filter((name) => outer.isGlobal(name) && isNew(name))
    .map((name) => `${outer.pass.names.of(name)} := 0  # a new array, not the one above`);
}
