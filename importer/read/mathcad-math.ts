/** The math of Mathcad 12–15 and of Prime, which share most of one schema. */
import {
  assignment,
  builtin,
  foreign,
  named,
  numeral,
  operation,
  placeholder,
  type Bound,
  type Branch,
  type Formula,
  type Name,
  type Operator,
} from "../model/formula.ts";
import { child, children, descendants, numberAt, textOf, type Tag } from "./xml.ts";

const operators = new Map<string, Operator>(
  Object.entries({
    plus: "+",
    minus: "-",
    mult: "*",
    div: "/",
    pow: "^",
    neg: "negate",
    equal: "=",
    notEqual: "!=",
    lessThan: "<",
    lessOrEqual: "<=",
    greaterThan: ">",
    greaterOrEqual: ">=",
    and: "and",
    or: "or",
    xor: "xor",
    not: "not",
    factorial: "factorial",
    absval: "bars",
    determinant: "bars",
    indexer: "index",
    matcol: "column",
    matrow: "row",
    vectorize: "vectorize",
  } as const),
);

const functionOperators = new Map(
  Object.entries({ sqrt: "sqrt", transpose: "transpose", crossProduct: "cross", conjugate: "conj", vectorSum: "sum" }),
);

const solverElements = new Set(["Find", "Minerr", "Minimize", "Maximize", "Odesolve", "Pdesolve", "polyroots", "root"]);
const provenanceNotes = new Set(["originRef", "parentRef", "comment", "originComment", "contentHash"]);

/** `<provenance>` may wrap any expression. */
export function unwrapped(tag: Tag): Tag {
  const inner = tag.name === "provenance" && tag.tags.findLast(({ name }) => !provenanceNotes.has(name));
  return inner ? unwrapped(inner) : tag;
}

function readName(tag: Tag): Name {
  const marked = descendants(tag, "Subscript");
  const stem = (node: Tag | string): string =>
    typeof node === "string" ? node : node.name === "Subscript" ? "" : node.content.map(stem).join("");
  const { labels, font = "0", subscript = marked.map(textOf).join("") } = tag.attributes;
  const label = labels === "UNIT" ? "unit" : labels === "CONSTANT" ? "constant" : "";
  // `m.`, with nothing after the dot, looks like `m` and is another name.
  const style = tag.attributes["subscript"] === "" ? "dotted" : font === "0" ? "" : `style ${font}`;
  return named(stem(tag).trim(), subscript, label || style);
}

function readList(tag: Tag | undefined): Formula[] {
  if (!tag) return [];
  const inner = unwrapped(tag);
  return inner.name === "sequence" ? inner.tags.map(readFormula) : [readFormula(inner)];
}

function readNumber(tag: Tag): Formula {
  const text = textOf(tag).trim();
  const base = numberAt(tag, "base") ?? 10;
  if (base !== 10) return text.includes(".") ? foreign("a fraction in another base") : numeral(parseInt(text, base));
  if (/^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return numeral(text);
  return /nan/i.test(text) ? named("NaN") : foreign(`the number ${text}`);
}

function readImaginary(tag: Tag): Formula {
  const text = textOf(tag).trim() || "1";
  const size: Formula = { kind: "number", text: text.replace("-", (sign, at) => (at ? sign : "")), imaginary: true };
  return text.startsWith("-") ? operation("negate", size) : size;
}

function readMatrix(tag: Tag): Formula {
  const items = tag.tags.filter(({ name }) => name !== "display").map(readFormula);
  const rows = numberAt(tag, "rows") ?? items.length;
  const cols = numberAt(tag, "cols") ?? 1;
  if (rows * cols !== items.length || items.length === 0) return foreign("a matrix without all its elements");
  const row = (r: number): Formula[] => Array.from({ length: cols }, (_, c) => items[c * rows + r] ?? placeholder);
  return { kind: "matrix", rows: Array.from({ length: rows }, (_, r) => row(r)) };
}

function readBound(operator: Bound["operator"], rest: readonly Tag[]): Formula {
  const [lambda, ...others] = rest;
  const variable = readFormula(child(lambda, "boundVars")?.tags[0]);
  const body = readFormula(lambda?.tags.at(-1));
  const limits = others
    .flatMap((tag) => (/^(bounds|lowerBound|upperBound|degree)$/.test(tag.name) ? tag.tags : [tag]))
    .map(readFormula)
    .filter(({ kind }) => kind !== "placeholder");
  if (variable.kind === "name") return { kind: "bound", operator, variable, body, limits };
  return operator === "sum" || operator === "product" ? builtin(operator, body) : placeholder;
}

function readApply(tag: Tag): Formula {
  const [head, ...rest] = tag.tags.map(unwrapped);
  if (!head) return placeholder;
  if (head.name === "summation") return readBound("sum", rest);
  if (head.name === "product" || head.name === "integral" || head.name === "derivative")
    return readBound(head.name, rest);
  if (head.name === "partDerivative") return readBound("derivative", rest);

  const args = rest.flatMap(readList);
  const [first = placeholder, second = placeholder] = args;
  const operator = operators.get(head.name);
  if (operator) return operation(operator, ...args);
  const name = functionOperators.get(head.name);
  if (name) return builtin(name, ...args);
  if (solverElements.has(head.name)) return { kind: "call", callee: named(head.name), args };
  switch (head.name) {
    case "id": {
      const callee = readName(head);
      // `22 °C` is a call in Mathcad 15, and so is the `/°C` that undoes it.
      if (/^°[CF]$/.test(callee.stem)) return operation("*", first, named(callee.stem, "", "unit"));
      return { kind: "call", callee, args };
    }
    case "apply": {
      // Prime's `y'(x)` is read as Mathcad 15 has it, where the prime is part of the name.
      const callee = readApply(head);
      return callee.kind === "name"
        ? { kind: "call", callee, args }
        : foreign("a call of a computed function", [callee, ...args]);
    }
    case "functionDerivative":
      return first.kind === "name"
        ? { ...first, stem: `${first.stem}'` }
        : foreign("the derivative of a function", args);
    case "scale":
      return second.kind === "placeholder" ? first : operation("*", first, second);
    case "percent":
      return operation("*", first, named("%", "", "unit"));
    case "nthRoot":
      return first.kind === "placeholder" ? builtin("sqrt", second) : builtin("nthroot", second, first);
    case "limit":
      return foreign("a limit", args);
    default:
      return head.tags.length === 0 && !textOf(head)
        ? { kind: "call", callee: named(head.name), args }
        : foreign("a call of a computed function", [readFormula(head), ...args]);
  }
}

/** In Mathcad 15 each `if` is a line of its own, and `otherwise` belongs to all those straight above it. */
function readProgram(tags: readonly Tag[]): Formula {
  const lines: Formula[] = [];
  let branches: Branch[] = [];
  const close = (otherwise?: Formula): void => {
    if (branches.length > 0) lines.push({ kind: "conditional", branches, otherwise, runsAll: true });
    else if (otherwise) lines.push(otherwise);
    branches = [];
  };
  // Prime lets a program have blank lines.
  const written = tags.map(unwrapped).filter(({ name }) => name !== "placeholder" || tags.length === 1);
  for (const line of written) {
    const [first, second] = line.tags;
    if (line.name === "ifThen") branches.push({ condition: readFormula(first), body: readFormula(second) });
    else if (line.name === "otherwise") close(readFormula(first));
    else {
      close();
      lines.push(readFormula(line));
    }
  }
  close();
  return { kind: "program", lines };
}

/** Prime's `if`, whose `also if` runs whether or not a branch above it did. */
function readIf(tag: Tag): Formula {
  const branch = (from: Tag): Branch => ({
    condition: readFormula(child(from, "test")?.tags[0]),
    body: readFormula(child(from, "then")?.tags[0]),
  });
  const others = tag.tags.filter(({ name }) => name === "elseif" || name === "alsoif");
  const last = child(tag, "else");
  let otherwise = last && readFormula(last.tags[0]);
  const firstElse = others.findIndex(({ name }) => name === "elseif");
  if (!others.some(({ name }) => name === "alsoif"))
    return { kind: "conditional", branches: [tag, ...others].map(branch), otherwise, runsAll: false };
  const tail = firstElse < 0 ? [] : others.splice(firstElse);
  if (tail.some(({ name }) => name === "alsoif")) return foreign("an `also if` after an `else if`");
  if (tail.length > 0) otherwise = { kind: "conditional", branches: tail.map(branch), otherwise, runsAll: false };
  return { kind: "conditional", branches: [tag, ...others].map(branch), otherwise, runsAll: true };
}

function readUnits(monomial: Tag | undefined): Formula[] {
  return children(monomial, "unitReference").map((reference) => {
    const unit = named(reference.attributes["unit"] ?? "", "", "stored unit");
    const power = (numberAt(reference, "power-numerator") ?? 1) / (numberAt(reference, "power-denominator") ?? 1);
    return power === 1 ? unit : operation("^", unit, numeral(power));
  });
}

export function readFormula(given: Tag | undefined): Formula {
  if (!given) return placeholder;
  const tag = unwrapped(given);
  const part = (index: number): Formula => readFormula(tag.tags.at(index));
  switch (tag.name) {
    case "real":
      return readNumber(tag);
    case "imag":
      return readImaginary(tag);
    case "mixed":
      return operation("brackets", operation("+", part(0), operation("/", part(1), part(2))));
    case "whole":
    case "numerator":
    case "denominator":
      return part(0);
    case "complex":
      return operation("+", part(0), part(1));
    case "str":
      return { kind: "string", value: textOf(tag) };
    case "id": {
      // Mathcad 15 has a few units such as `kN·m` under one name.
      const name = readName(tag);
      const [first, second] = /^k?N·m$/.test(name.stem) ? name.stem.split("·") : [];
      return first && second ? operation("*", named(first, "", "unit"), named(second, "", "unit")) : name;
    }
    case "placeholder":
    case "break":
    case "continue":
      return { kind: tag.name };
    case "parens":
      return operation("brackets", part(0));
    case "apply":
      return readApply(tag);
    case "matrix":
      return readMatrix(tag);
    case "range": {
      const [first = placeholder, second] = readList(tag.tags[0]);
      return { kind: "range", first, second, last: part(1) };
    }
    case "define":
    case "globalDefine":
    case "localDefine":
      return assignment(part(0), part(1));
    case "function": {
      const callee = part(0);
      const args = child(tag, "boundVars")?.tags.map(readFormula) ?? [];
      return callee.kind === "name" ? { kind: "call", callee, args } : placeholder;
    }
    case "eval":
      return part(0);
    case "symEval": {
      const result = child(tag, "symResult")?.tags[0];
      const keywords = children(tag, "command").flatMap((command) => command.tags.map(readList));
      return { kind: "symbolic", formula: part(0), keywords, result: result && readFormula(result) };
    }
    case "program":
      return readProgram(tag.tags);
    case "ifThen":
    case "otherwise":
      return readProgram([tag]);
    case "if":
      return readIf(tag);
    case "for": {
      const variable = part(0);
      const values = readList(tag.tags[1]);
      const source = values.length === 1 ? part(1) : builtin("stack", ...values);
      return variable.kind === "name" ? { kind: "for", variable, source, body: part(2) } : placeholder;
    }
    case "while":
      return { kind: "while", condition: part(0), body: part(1) };
    case "return":
      return { kind: "return", value: part(0) };
    case "tryCatch":
      return { kind: "try", attempt: part(0), fallback: part(1) };
    case "unitedValue":
      return readUnits(child(tag, "unitMonomial")).reduce((value, unit) => operation("*", value, unit), part(0));
    case "lambda":
      return part(-1);
    default:
      return foreign(`a ${tag.name} element`);
  }
}

/** The display unit of an `<eval>`. */
export function readOverride(evaluation: Tag): Formula | undefined {
  const unit = readFormula(child(evaluation, "unitOverride")?.tags[0]);
  return unit.kind === "placeholder" ? undefined : unit;
}

/** The value in a `<result>`, if there is a number in it. */
export function readResult(result: Tag | undefined): Formula | undefined {
  const isNumeric = descendants(result, "real").length + descendants(result, "imag").length > 0;
  return isNumeric ? readFormula(result?.tags[0]) : undefined;
}

/** The decimals that a region asks for itself. */
export function readDecimals(math: Tag): number | undefined {
  const format = child(math, "resultFormat");
  return numberAt(child(format, "decimal") ?? child(format, "general"), "precision");
}
