/** In Mathcad every `if` line runs, so the last that holds wins. In a sheet the first does. */
import {
  assignment,
  bare,
  choice,
  isOperation,
  keyOf,
  named,
  numeral,
  operand,
  operation,
  relations,
  type Conditional,
  type Formula,
} from "../model/formula.ts";
import { formulaText } from "../model/text.ts";
import { assignedNames, contains, freeNames } from "../model/walk.ts";
import { amountOf } from "./meanings.ts";
import type { Scope } from "./scope.ts";

/** That `subject` is below (-1), at (0) or above (1) `bound`, for each of `signs`. */
interface Claim {
  readonly subject: string;
  readonly bound: Formula;
  readonly signs: readonly number[];
}

const signsOf = { "=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1] };

/** What must all be true if the condition is. */
function claimsOf(given: Formula): Claim[] {
  const condition = bare(given);
  if (isOperation(condition, "and")) return condition.args.flatMap(claimsOf);
  if (!isOperation(condition, ...relations)) return [];
  const first = operand(condition, 0);
  const isChain = isOperation(first, ...relations);
  const [left, right] = [bare(isChain ? operand(first, 1) : first), bare(operand(condition, 1))];
  const signs = signsOf[condition.operator as keyof typeof signsOf];
  return [
    ...(isChain ? claimsOf(first) : []),
    { subject: formulaText(left), bound: right, signs },
    { subject: formulaText(right), bound: left, signs: signs.map((sign) => 0 - sign) },
  ];
}

function contradict(a: Claim, b: Claim, scope: Scope): boolean {
  if (a.subject !== b.subject) return false;
  if (formulaText(a.bound) === formulaText(b.bound)) return !a.signs.some((sign) => b.signs.includes(sign));
  if (a.bound.kind === "string" && b.bound.kind === "string")
    return [...a.signs, ...b.signs].every((sign) => sign === 0);
  // A name may be given another value later, so only typed numbers are set against each other.
  const [x, y] = [a, b].map(({ bound }) =>
    contains(bound, (part) => part.kind === "name" && scope.find(part) !== undefined)
      ? undefined
      : amountOf(bound, scope),
  );
  if (!x || !y || x.si === y.si) return false;
  const [lower, upper] = x.si < y.si ? [a, b] : [b, a];
  return !lower.signs.includes(1) && !upper.signs.includes(-1);
}

function areExclusive({ branches }: Conditional, scope: Scope): boolean {
  const changed = new Set(branches.flatMap(({ body }) => assignedNames(body)).map(keyOf));
  if (branches.some(({ condition }) => freeNames(condition).some((name) => changed.has(keyOf(name))))) return false;
  const claims = branches.map(({ condition }) => claimsOf(condition));
  return claims.every((own, at) =>
    claims.slice(0, at).every((earlier) => own.some((a) => earlier.some((b) => contradict(a, b, scope)))),
  );
}

export function isError(formula: Formula): boolean {
  return formula.kind === "call" && formula.callee.stem === "error";
}

function leaves(given: Formula): boolean {
  const formula = bare(given);
  if (formula.kind === "program") return formula.lines.some(leaves);
  return formula.kind === "return" || formula.kind === "break" || formula.kind === "continue" || isError(formula);
}

/** It does something besides giving a value. */
export function hasEffect(formula: Formula): boolean {
  return contains(formula, (part) => part.kind === "assignment" || (part.kind !== "program" && leaves(part)));
}

/** The same meaning, with conditionals that take their first true branch alone. */
export function firstMatch(conditional: Conditional, scope: Scope): Formula {
  const { branches, otherwise, runsAll } = conditional;
  const inOrder = { ...conditional, runsAll: false };
  if (!runsAll || branches.slice(0, -1).every(({ body }) => leaves(body)) || areExclusive(conditional, scope))
    return inOrder;
  if (!branches.some(({ body }) => hasEffect(body))) return { ...inOrder, branches: branches.toReversed() };
  if (!otherwise) return { kind: "program", lines: branches.map(({ condition, body }) => choice(condition, body)) };
  const taken = named("taken", String(formulaText(conditional).length), "added");
  const noting = (body: Formula): Formula => ({ kind: "program", lines: [assignment(taken, numeral(1)), body] });
  return {
    kind: "program",
    lines: [
      assignment(taken, numeral(0)),
      ...branches.map(({ condition, body }) => choice(condition, noting(body))),
      choice(operation("=", taken, numeral(0)), otherwise),
    ],
  };
}
