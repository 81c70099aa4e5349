/** A worksheet's formula as an expression of a sheet, with what the worksheet meant by it written out. */
import {
  bare,
  isOperation,
  named,
  numeral,
  operand,
  operation,
  relations,
  spelling,
  type Bound,
  type Call,
  type Conditional,
  type Formula,
  type Name,
  type Operation,
} from "../model/formula.ts";
import { contains } from "../model/walk.ts";
import { firstMatch } from "./cases.ts";
import { builtinCall, mappingFunctions, missingFunction, resultKinds, shifted } from "./functions.ts";
import { meaningOf } from "./meanings.ts";
import { barsOf, comparisonOf, logicOf, negativeOf, powerOf, productOf, sumOf } from "./operators.ts";
import { isPointScale, numberText, splitUnits, unitFactors, unitTerm, withUnit } from "./quantities.ts";
import { rangeTerm } from "./ranges.ts";
import type { Meaning, Scope } from "./scope.ts";
import * as terms from "./term.ts";
import { atom, counted, enclosed, rank, scalable, Unconvertible, type Kind, type Term } from "./term.ts";

/** Where a formula stands. `byElement`: under Mathcad's vectorize arrow. */
interface Place {
  readonly scope: Scope;
  readonly byElement: boolean;
}

export function termOf(formula: Formula, scope: Scope): Term {
  return translate(formula, { scope, byElement: false });
}

export function quoted(text: string): string {
  return `"${text.replace(/["“”\\]/g, "\\$&").replace(/\r\n?|\n/g, "\\n")}"`;
}

function sheetCall(name: string, args: readonly Term[], kind: Kind, { scope }: Place): Term {
  scope.pass.builtinsCalled.add(name);
  return terms.callOf(name, args, kind);
}

function nameTerm(name: Name, scope: Scope): Term {
  const meaning = meaningOf(name, scope);
  if (!meaning && name.stem === "NaN") throw new Unconvertible("a sheet has no NaN");
  if (!meaning || meaning.isLost) throw new Unconvertible(`${spelling(name)} has no value here`);
  if (meaning.text === "1i") scope.pass.usesComplex = true;
  return meaning.isUnit ? unitTerm([{ symbol: meaning.text, exponent: 1 }], scope) : atom(meaning.text, meaning.kind);
}

/** A product that ends in units, with those joined to the number before them where there is one. */
function quantityTerm(formula: Operation, place: Place): Term | undefined {
  const { scope } = place;
  const { rest, factors } = splitUnits(formula, scope);
  if (factors.length === 0) return undefined;
  const digits = numberText(rest);
  if (digits !== undefined) return withUnit(atom(digits, "number"), factors, scope);
  if (rest.kind === "matrix" && rest.rows.flat().every((item) => numberText(item) !== undefined))
    return withUnit(translate(rest, place), factors, scope);
  if (isPointScale(factors)) return withUnit(enclosed({ ...translate(rest, place), rank: 0 }, 1), factors, scope);
  const last = isOperation(rest, "*") ? numberText(operand(rest, 1)) : undefined;
  if (last === undefined || !isOperation(rest, "*")) return undefined;
  return productOf(translate(operand(rest, 0), place), "*", withUnit(atom(last, "number"), factors, scope), false);
}

function comparisonTerm(formula: Operation, place: Place): Term {
  const operands: Formula[] = [];
  const signs: string[] = [];
  let link: Formula = formula;
  for (; isOperation(link, ...relations); link = operand(link, 0)) {
    operands.unshift(operand(link, 1));
    signs.unshift(link.operator);
  }
  const lone = (side: Formula): Formula =>
    side.kind === "matrix" && side.rows.flat().length === 1 ? (side.rows[0]?.[0] ?? side) : side;
  const sides = [link, ...operands].map(lone);
  const each = (items: readonly Term[]): Term => comparisonOf(items, signs);
  return byElements(sides.map((side) => translate(side, place)), each, place);
}

/** Under the arrow, what a sheet does not apply to each element by itself is written as a comprehension. */
function byElements(args: readonly Term[], apply: (items: readonly Term[]) => Term, place: Place): Term {
  const arrays = args.filter(({ kind }) => terms.isArray(kind));
  const [first] = arrays;
  if (!place.byElement || !first) return apply(args);
  if (first.kind === "matrix") throw new Unconvertible("the arrow applies a function to each element of a matrix");
  const { names, sheetOrigin } = place.scope.pass;
  const item = names.of(named(arrays.length === 1 ? "item" : "k", "", "added"));
  const pick = (arg: Term): Term => atom(arrays.length === 1 ? item : `${enclosed(arg, rank.atom).text}[${item}]`, "number");
  const element = counted(apply(args.map((arg) => (arrays.includes(arg) ? pick(arg) : arg))));
  const source = arrays.length === 1 ? first.text : `${sheetOrigin} .. ${sheetCall("last", [first], "number", place).text}`;
  return atom(`[${element.text} for ${item} in ${source}]`, "vector");
}

function indexTerm({ operator, args }: Operation, place: Place): Term {
  const { pass } = place.scope;
  const whole = { ...place, byElement: false };
  const array = translate(operand({ args }, 0), whole);
  const indices = args.slice(1).map((index) => counted(translate(shifted(bare(index), pass.sheetOrigin - pass.origin), whole)));
  // SMath's lists give a row of one element, which has become that element.
  if (array.kind === "text") return array;
  const list = indices.map(({ text }) => text).join(", ");
  const base = enclosed(array, rank.atom).text;
  if (operator === "column") return atom(`${base}[.., ${list}]`, "vector");
  if (operator === "row") return atom(`${base}[${list}, ..]`, "matrix");
  const isSlice = indices.some(({ kind }) => terms.isArray(kind));
  const kind = isSlice ? (indices.length === 1 ? "vector" : "matrix") : array.kind === "nested" ? "unknown" : "number";
  return atom(`${base}[${list}]`, kind);
}

function powerTerm(formula: Operation, place: Place): Term {
  const [base, exponent] = [bare(operand(formula, 0)), translate(operand(formula, 1), place)];
  if (base.kind === "name" && meaningOf(base, place.scope)?.text === "exp(1)") {
    if (!place.scope.pass.names.isVariable("e")) return powerOf(atom("e", "number"), exponent, false);
    return sheetCall("exp", [scalable(exponent)], terms.mappedKind([exponent]), place);
  }
  const term = translate(base, place);
  const times = /^-(\d+)$/.exec(exponent.text)?.[1];
  if (term.kind !== "matrix" || !times || place.byElement) return powerOf(term, exponent, place.byElement);
  const inverse = sheetCall("inverse", [term], "matrix", place);
  return times === "1" ? inverse : powerOf(inverse, atom(times, "number"), false);
}

function operationTerm(formula: Operation, place: Place): Term {
  const { scope, byElement } = place;
  const side = (index: number): Term => translate(operand(formula, index), place);
  const digits = numberText(formula);
  if (digits !== undefined) return { text: digits, rank: digits.startsWith("-") ? rank.sum : rank.atom, kind: "number" };
  const factors = unitFactors(formula, scope);
  if (factors) return unitTerm(factors, scope);
  switch (formula.operator) {
    case "brackets":
      return side(0);
    case "+":
    case "-":
      return sumOf(side(0), formula.operator, side(1));
    case "*":
      return quantityTerm(formula, place) ?? productOf(side(0), "*", side(1), byElement);
    case "/": {
      const quantity = quantityTerm(formula, place);
      if (quantity) return quantity;
      const [above, below] = [side(0), side(1)];
      if (below.kind !== "matrix" || byElement || scope.isSmath) return productOf(above, "/", below, byElement);
      return productOf(above, "*", sheetCall("inverse", [below], "matrix", place), false);
    }
    case "^":
      return powerTerm(formula, place);
    case "negate": {
      const size = side(0);
      const isTyped = size.kind === "point" && /^[\d.]+ \[?°[CF]\]?$/.test(size.text);
      return isTyped ? { ...size, text: `-${size.text}`, rank: rank.sum } : negativeOf(size);
    }
    case "factorial":
      return { text: `${enclosed(counted(side(0)), rank.atom).text}!`, rank: rank.power, kind: "number" };
    case "and":
    case "or":
    case "xor":
    case "not":
      return logicOf(formula.operator, formula.args.map((arg) => translate(arg, place)));
    case "bars": {
      const { name, term } = barsOf(side(0), byElement);
      scope.pass.builtinsCalled.add(name);
      return term;
    }
    case "index":
    case "column":
    case "row":
      return indexTerm(formula, place);
    case "vectorize":
      return translate(operand(formula, 0), { scope, byElement: true });
    default:
      return comparisonTerm(formula, place);
  }
}

function builtinTerm(name: string, given: readonly Formula[], place: Place): Term {
  const [first, variable] = given;
  if (name === ":=" && first?.kind === "name" && variable) return atom(`${first.stem} := ${translate(variable, place).text}`, "text");
  const row = name === "transpose" && first ? bare(first) : undefined;
  if (row?.kind === "matrix" && row.rows.length === 1) return matrixTerm(row.rows.flat().map((item) => [item]), place);
  if (name === "root" && variable?.kind === "name" && first) {
    const inner = place.scope.inner([variable]);
    if (given.length === 2) nameTerm(variable, place.scope);
    const limits = given.slice(2).map((limit) => scalable(termOf(limit, place.scope)));
    const body = isOperation(bare(first), "=") ? operation("-", ...(bare(first) as Operation).args) : first;
    return sheetCall(name, [termOf(body, inner), termOf(variable, inner), ...limits], "number", place);
  }
  const args = given.map((arg) => counted(translate(arg, place)));
  if (mappingFunctions.has(name)) {
    // A sheet takes `sin(30)` for forgotten degrees, where a worksheet means radians.
    const isAngle = /^(sin|cos|tan|cot|sec|csc)$/.test(name) && Math.abs(Number(args[0]?.text)) > 2 * Math.PI;
    const plain = isAngle ? [atom(`${args[0]?.text} rad`, "number")] : args.map(scalable);
    return sheetCall(name, plain, terms.mappedKind(args), place);
  }
  const kinds = args.map(({ kind }) => kind);
  let kind = resultKinds.get(name) ?? "unknown";
  if (/^(min|max|mean|linterp)$/.test(name) && kinds.includes("point") && name !== "linterp") kind = "point";
  if (name === "stack" || name === "reverse") kind = terms.mappedKind([...args, atom("", "vector")]);
  if (name === "lsolve") kind = kinds[1] === "matrix" ? "matrix" : "vector";
  if (name === "diag") kind = kinds[0] === "matrix" ? "vector" : "matrix";
  const isScalarFunction = /^(min|max|combin|permut|gcd|lcm|[dpq]norm|concat|num2str|strlen)$/.test(name);
  const apply = (items: readonly Term[]): Term => sheetCall(name, items, kind, place);
  return isScalarFunction && (args.length > 1 || !/^m/.test(name)) ? byElements(args, apply, place) : apply(args);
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

function callTerm(call: Call, place: Place): Term {
  const { scope } = place;
  const own = ownFunction(call.callee, scope);
  if (!own) {
    if (scope.find(call.callee)?.isLost) nameTerm(call.callee, scope);
    if (/^\/°[CF]$/.test(call.callee.stem)) {
      const scale = named(call.callee.stem.slice(1), "", "unit");
      const above = operation("-", operand(call, 0), operation("*", numeral(0), scale));
      return translate(operation("/", above, named(`Δ${scale.stem}`, "", "unit")), place);
    }
    const formula = rewritten(call, scope);
    if (!formula) throw new Unconvertible(missingFunction(spelling(call.callee), scope));
    return translate(formula, place);
  }
  const args = call.args.map((arg) => translate(arg, place));
  const isMapped = place.byElement && args.some(({ kind }) => terms.mayBeArray(kind));
  const expected = own.head && scope.pass.hindsight.argumentKinds.get(own.head);
  if (own.head) {
    const seen = scope.pass.argumentKinds.get(own.head);
    const kinds = args.map(({ kind }): Kind => (isMapped && terms.mayBeArray(kind) ? "number" : kind === "range" ? "vector" : kind));
    scope.pass.argumentKinds.set(own.head, kinds.map((kind, at) => terms.eitherKind(seen?.[at], kind)));
  }
  const passed = args.map((arg, at) => (expected?.[at] === "truth" ? arg : counted(arg)));
  if (!isMapped) return terms.callOf(own.text, passed, own.returns ?? "number");
  return sheetCall("map", [atom(own.text, "function"), ...passed], terms.mappedKind(args), place);
}

function boundTerm({ operator, variable, body, limits }: Bound, place: Place): Term {
  const { scope } = place;
  const inner = scope.inner([variable]);
  const [name, term] = [termOf(variable, inner), scalable(termOf(body, inner))];
  const given = limits.map((limit) => scalable(termOf(limit, scope)));
  if (operator === "derivative") {
    const at = nameTerm(variable, scope);
    return sheetCall(operator, [term, name, ...given], terms.mappedKind([term, at]), place);
  }
  if (operator === "integral") {
    if (given.length < 2) throw new Unconvertible("an integral without limits needs a symbolic engine");
    return sheetCall(operator, [term, name, ...given], "number", place);
  }
  const [first, last] = limits;
  if (last && contains(last, (part) => part.kind === "name" && part.stem === "∞"))
    throw new Unconvertible(`a ${operator} without end needs a symbolic engine`);
  const source = first && last ? given.map((limit) => enclosed(limit, rank.sum).text).join(" .. ") : nameTerm(variable, scope).text;
  const loop = atom(`${term.text} for ${name.text} in ${source}`, "vector");
  if (!terms.isArray(term.kind)) return sheetCall(operator, [loop], "number", place);
  if (operator === "product") throw new Unconvertible("a product of arrays over an index");
  return sheetCall("total", [loop], term.kind, place);
}

/** The conditions and values of a conditional that has no statements in it, with `else if` flattened. */
export function casesOf(conditional: Conditional, scope: Scope): { conditions: Term[]; values: Term[]; kind: Kind } {
  const conditions: Term[] = [];
  let values: Term[] = [];
  for (let rest: Formula | undefined = conditional; rest; ) {
    const inner: Formula = bare(rest);
    const next: Formula | undefined = inner.kind === "call" ? rewritten(inner, scope) : inner;
    const cases: Formula | undefined = next?.kind === "conditional" ? firstMatch(next, scope) : undefined;
    if (cases?.kind !== "conditional") {
      values.push(termOf(cases ?? inner, scope));
      break;
    }
    for (const { condition, body } of cases.branches) {
      conditions.push(terms.tested(termOf(condition, scope)));
      values.push(termOf(body, scope));
    }
    rest = cases.otherwise;
  }
  if (!values.every(({ kind }) => kind === "truth")) values = values.map(counted);
  const typed = values.filter(({ text }) => !text.startsWith("error("));
  return { conditions, values, kind: typed.reduce<Kind | undefined>((all, { kind }) => terms.eitherKind(all, kind), undefined) ?? "number" };
}

function conditionalTerm(conditional: Conditional, place: Place): Term {
  const [branch] = conditional.branches;
  if (place.byElement && branch && conditional.otherwise && conditional.branches.length === 1) {
    const parts = [branch.condition, branch.body, conditional.otherwise].map((part) => translate(part, place));
    const each = ([condition, ...values]: readonly Term[]): Term =>
      terms.callOf("if", [terms.tested(condition ?? atom("0", "number")), ...values.map(counted)], "number");
    return byElements(parts, each, place);
  }
  const { conditions, values, kind } = casesOf(conditional, place.scope);
  const last = values[conditions.length]?.text ?? 'error("none of the conditions holds")';
  return atom(conditions.reduceRight((rest, { text }, at) => `if(${text}, ${values[at]?.text}, ${rest})`, last), kind);
}

function matrixTerm(rows: readonly (readonly Formula[])[], place: Place): Term {
  const items = rows.map((row) => row.map((item) => counted(translate(item, place))));
  const isVector = items.every((row) => row.length === 1);
  const text = items.map((row) => row.map((item) => item.text).join(", ")).join(isVector ? ", " : "; ");
  const isNested = items.flat().some(({ kind }) => terms.mayBeArray(kind));
  return atom(`[${text}${items.length === 1 && !isVector ? ";" : ""}]`, isNested ? "nested" : isVector ? "vector" : "matrix");
}

function translate(formula: Formula, place: Place): Term {
  switch (formula.kind) {
    case "number":
      if (formula.imaginary) place.scope.pass.usesComplex = true;
      return atom(numberText({ ...formula, imaginary: false }) + (formula.imaginary ? "i" : ""), "number");
    case "string":
      return atom(quoted(formula.value), "text");
    case "name":
      return nameTerm(formula, place.scope);
    case "operation":
      return operationTerm(formula, place);
    case "builtin":
      return builtinTerm(formula.name, formula.args, place);
    case "call":
      return callTerm(formula, place);
    case "bound":
      return boundTerm(formula, place);
    case "matrix":
      return matrixTerm(formula.rows, place);
    case "range":
      return rangeTerm(formula, place.scope, termOf);
    case "conditional":
      return conditionalTerm(formula, place);
    case "try": {
      const [attempt, fallback] = [counted(translate(formula.attempt, place)), counted(translate(formula.fallback, place))];
      return terms.callOf("try", [attempt, fallback], terms.eitherKind(attempt.kind, fallback.kind));
    }
    case "symbolic":
      if (formula.keywords.length === 0) return translate(formula.formula, place);
      throw new Unconvertible("it needs a symbolic engine");
    case "placeholder":
      throw new Unconvertible("the formula was left unfinished");
    case "foreign":
      throw new Unconvertible(`a sheet cannot hold ${formula.what}`);
    default:
      if (bare(formula) !== formula) return translate(bare(formula), place);
      throw new Unconvertible("a program stands where a sheet allows only a formula");
  }
}
