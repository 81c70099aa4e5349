/** Calls, of the worksheet's built-in functions and of its author's own. */
import {
  bare,
  isOperation,
  named,
  numeral,
  operand,
  operation,
  spelling,
  type Call,
  type Formula,
  type Name,
  type Operation,
} from "../model/formula.ts";
import { matrixTerm } from "./arrays.ts";
import { builtinCall, mappingFunctions, missingFunction, resultKinds } from "./functions.ts";
import { byElements, nameTerm, Place, sheetCall } from "./place.ts";
import type { Meaning, Scope } from "./scope.ts";
import {
  atom,
  callOf,
  counted,
  eitherKind,
  isArray,
  mappedKind,
  mayBeArray,
  scalable,
  Unconvertible,
  type Kind,
  type Term,
} from "./term.ts";

export function builtinTerm(name: string, given: readonly Formula[], place: Place): Term {
  const [first, variable] = given;
  if (name === ":=" && first?.kind === "name" && variable)
    return atom(`${first.stem} := ${place.term(variable).text}`, "text");
  if (name === "derivative at") {
    const [body, by, order, at] = given.map((part) => place.whole.term(part).text);
    return sheetCall(
      "derivative",
      [atom(`${body}, ${by}${order === "1" ? "" : `, ${order}`}, at := ${at}`, "number")],
      "number",
      place,
    );
  }
  const row = name === "transpose" && first ? bare(first) : undefined;
  if (row?.kind === "matrix" && row.rows.length === 1)
    return matrixTerm(
      row.rows.flat().map((item) => [item]),
      place,
    );
  if (name === "root" && variable?.kind === "name" && first) {
    const inner = place.scope.inner([variable]);
    if (given.length === 2) nameTerm(variable, place.scope);
    const limits = given.slice(2).map((limit) => scalable(place.whole.term(limit)));
    const body = isOperation(bare(first), "=") ? operation("-", ...(bare(first) as Operation).args) : first;
    return sheetCall(
      name,
      [place.within(inner).term(body), place.within(inner).term(variable), ...limits],
      "number",
      place,
    );
  }
  const args = given.map((arg) => counted(place.term(arg)));
  if (mappingFunctions.has(name)) {
    // A sheet takes `sin(30)` for forgotten degrees, where a worksheet means radians.
    const isAngle = /^(sin|cos|tan|cot|sec|csc)$/.test(name) && Math.abs(Number(args[0]?.text)) > 2 * Math.PI;
    const plain = isAngle ? [atom(`${args[0]?.text} rad`, "number")] : args.map(scalable);
    return sheetCall(name, plain, mappedKind(args), place);
  }
  const kinds = args.map(({ kind }) => kind);
  let kind = resultKinds.get(name) ?? "unknown";
  if (/^(min|max|mean|linterp)$/.test(name) && kinds.includes("point") && name !== "linterp") kind = "point";
  if (name === "stack" || name === "reverse") kind = mappedKind([...args, atom("", "vector")]);
  if (name === "lsolve") kind = kinds[1] === "matrix" ? "matrix" : "vector";
  if (name === "diag") kind = kinds[0] === "matrix" ? "vector" : "matrix";
  // A sheet warns that `max(v, limit)` could be meant for each element. Outside the arrow, a worksheet means one number.
  if ((name === "min" || name === "max") && args.length > 1 && !place.byElement) {
    const numbers = args.map((arg) => (isArray(arg.kind) ? sheetCall(name, [arg], kind, place) : arg));
    return sheetCall(name, numbers, kind, place);
  }
  const isScalarFunction = /^(min|max|combin|permut|gcd|lcm|[dpq]norm|concat|num2str|strlen)$/.test(name);
  const apply = (items: readonly Term[]): Term => sheetCall(name, items, kind, place);
  return isScalarFunction && (args.length > 1 || (name !== "min" && name !== "max"))
    ? byElements(args, apply, place)
    : apply(args);
}

/** The author's function of that name. A mere value does not hide a built-in. */
function ownFunction(callee: Name, scope: Scope): Meaning | undefined {
  const meaning = scope.find(callee) ?? scope.find({ ...callee, space: "" });
  return meaning?.kind === "function" ? meaning : undefined;
}

/** What a call stands for, if it is of one of the worksheet's built-ins. */
export function rewritten(call: Call, scope: Scope): Formula | undefined {
  return ownFunction(call.callee, scope) ? undefined : builtinCall(spelling(call.callee), call.args, scope);
}

export function callTerm(call: Call, place: Place): Term {
  const { scope } = place;
  const own = ownFunction(call.callee, scope);
  if (!own) {
    if (scope.find(call.callee)?.isLost) nameTerm(call.callee, scope);
    if (/^\/°[CF]$/.test(call.callee.stem)) {
      const scale = named(call.callee.stem.slice(1), "", "unit");
      const above = operation("-", operand(call, 0), operation("*", numeral(0), scale));
      return place.term(operation("/", above, named(`Δ${scale.stem}`, "", "unit")));
    }
    const formula = rewritten(call, scope);
    if (!formula) throw new Unconvertible(missingFunction(spelling(call.callee), scope));
    return place.term(formula);
  }
  const args = call.args.map((arg) => place.term(arg));
  const isMapped = place.byElement && args.some(({ kind }) => mayBeArray(kind));
  const expected = own.head && scope.pass.hindsight.argumentKinds.get(own.head);
  if (own.head) {
    const seen = scope.pass.argumentKinds.get(own.head);
    const kinds = args.map(({ kind }): Kind =>
      isMapped && mayBeArray(kind) ? "number" : kind === "range" ? "vector" : kind,
    );
    scope.pass.argumentKinds.set(
      own.head,
      kinds.map((kind, at) => eitherKind(seen?.[at], kind)),
    );
  }
  const passed = args.map((arg, at) => (expected?.[at] === "truth" ? arg : counted(arg)));
  if (!isMapped) return callOf(own.text, passed, own.returns ?? "number");
  return sheetCall("map", [atom(own.text, "function"), ...passed], mappedKind(args), place);
}
