/** A solve block that ends in Odesolve. */
import { bare, builtin, numeral, operand, type Call, type Formula, type Name } from "../model/formula.ts";
import { formulaText } from "../model/text.ts";
import { allParts, distinct, freeNames, includes, mapParts, targetNames } from "../model/walk.ts";
import type { MathRegion } from "../model/worksheet.ts";
import { rewritten } from "./calls.ts";
import { termOf } from "./expression.ts";
import type { Scope } from "./scope.ts";
import { Unconvertible } from "./term.ts";

/** The function of which a call is a derivative, by the primes on its name, and the order. */
function unprimed({ callee }: Call): { name: Name; order: number } {
  const order = /'*$/.exec(callee.stem)?.[0].length ?? 0;
  return { name: { ...callee, stem: callee.stem.slice(0, callee.stem.length - order) }, order };
}

/** Mathcad 15 has `Odesolve([u, v], t, end)`, where the functions may be left out; Prime has `odesolve(y(t), end)`. */
function problemOf(
  call: Call,
  equations: readonly Formula[],
  scope: Scope,
): { unknowns: Name[]; variable: Formula; end: Formula } {
  const first = bare(operand(call, 0));
  const listed = first.kind === "matrix" ? first.rows.flat() : [first];
  const [applied] = listed;
  if (applied?.kind === "call")
    return { unknowns: listed.flatMap(targetNames), variable: operand(applied, 0), end: operand(call, 1) };
  if (first.kind === "matrix")
    return { unknowns: listed.flatMap(targetNames), variable: operand(call, 1), end: operand(call, 2) };
  const calls = equations.flatMap((equation) => allParts(equation)).filter((part) => part.kind === "call");
  const unknown = calls.filter((part) => scope.find(part.callee)?.kind !== "function" && !rewritten(part, scope));
  return { unknowns: distinct(unknown.map((part) => unprimed(part).name)), variable: first, end: operand(call, 1) };
}

export function differentialBlock(target: Formula | undefined, call: Call, region: MathRegion, scope: Scope): string[] {
  const equations = (region.constraints ?? []).map(({ formula }) => formula);
  const { unknowns, variable, end } = problemOf(call, equations, scope);
  const results = target && target.kind !== "call" ? targetNames(target) : [];
  if (variable.kind !== "name" || unknowns.length === 0 || results.length !== unknowns.length)
    throw new Unconvertible("this form of Odesolve must be written again by hand");

  const isOfUnknown = (part: Formula): part is Call => part.kind === "call" && includes(unknowns, unprimed(part).name);
  const withDerivatives = (formula: Formula): Formula => {
    const own = mapParts(formula, withDerivatives);
    if (!isOfUnknown(own) || unprimed(own).order === 0) return own;
    const { name, order } = unprimed(own);
    const body: Formula = { kind: "call", callee: name, args: [variable] };
    if (formulaText(operand(own, 0)) !== formulaText(variable))
      return builtin("derivative at", body, variable, numeral(order), operand(own, 0));
    return { kind: "bound", operator: "derivative", variable, body, limits: order > 1 ? [numeral(order)] : [] };
  };
  // Mathcad starts where the conditions stand.
  const start = equations
    .flatMap((equation) => allParts(equation).filter(isOfUnknown))
    .map((part) => operand(part, 0))
    .find((place) => !includes(freeNames(place), variable) && formulaText(place) !== formulaText(end));
  if (!start) throw new Unconvertible("the differential equation has no initial condition");

  const inner = scope.inner([variable]);
  const list = (names: readonly string[]): string => (names.length === 1 ? names.join("") : `[${names.join(", ")}]`);
  const functions = list(unknowns.map((name) => inner.declare(name, "function")));
  const lines = equations.map((equation) => `  ${termOf(withDerivatives(equation), inner).text}`);
  const interval = [termOf(variable, inner), termOf(start, scope), termOf(end, scope)].map(({ text }) => text);
  const head = list(results.map((name) => scope.declare(name, "function")));
  return ["Given", ...lines, `${head} := Odesolve(${functions}, ${interval.join(", ")})`];
}
