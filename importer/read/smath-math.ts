/** SMath's formulas: a flat postfix list, in which structure is spelt as functions. */
import {
  assignment,
  bare,
  builtin,
  choice,
  column,
  dottedName,
  foreign,
  numeral,
  operand,
  operation,
  placeholder,
  type Bound,
  type Formula,
  type Operator,
} from "../model/formula.ts";
import { children, numberAt, textOf, type Tag } from "./xml.ts";

const operators = new Map<string, Operator>(
  Object.entries({
    "+": "+",
    "-": "-",
    "*": "*",
    "/": "/",
    "^": "^",
    "≡": "=",
    "≠": "!=",
    "<": "<",
    "≤": "<=",
    ">": ">",
    "≥": ">=",
    "&": "and",
    "|": "or",
    "¤": "xor",
    "¬": "not",
    "!": "factorial",
  } as const),
);

const deepest = 1000;

/** `\0020\` stands for a character, by its code. */
export function unescaped(text: string): string {
  return text.replace(/\\([\dA-F]{4})\\/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function readOperand(text: string, style: string | undefined): Formula {
  if (style === "string") return { kind: "string", value: unescaped(text) };
  if (style === "unit") return dottedName(unescaped(text), "unit");
  if (text === "#" || text === ".") return placeholder;
  if (text === "break" || text === "continue") return { kind: text };
  if (/^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)) return numeral(text);
  const name = dottedName(text);
  return { ...name, stem: unescaped(name.stem), subscript: unescaped(name.subscript) };
}

function readOperator(symbol: string, args: Formula[]): Formula {
  const [first = placeholder, second = placeholder] = args;
  if (symbol === ":" || symbol === "←") return assignment(bare(first), second);
  if (symbol === "†") return builtin("cross", first, second);
  if (args.length === 1 && symbol === "-") return operation("negate", first);
  if (args.length === 1 && symbol === "+") return first;
  if (symbol === "±" || symbol === "∓") {
    const both = (["+", "-"] as const).map((sign) => operation(sign, args[1] ? first : numeral(0), args[1] ?? first));
    return column(symbol === "±" ? both : both.reverse());
  }
  const operator = operators.get(symbol);
  return operator ? operation(operator, ...args) : foreign(`the operator ${symbol}`, args);
}

function readMatrix(args: readonly Formula[]): Formula {
  const items = args.slice(0, -2);
  const size = args.at(-1);
  const cols = size?.kind === "number" ? Number(size.text) : 0;
  if (!(cols >= 1) || items.length === 0 || items.length % cols !== 0) return foreign("an empty matrix");
  const rows = Array.from({ length: items.length / cols }, (_, row) => items.slice(row * cols, (row + 1) * cols));
  return { kind: "matrix", rows };
}

/** `if(c, a, b)`, with further pairs for `else if`; `cases` has each value before its condition. */
function readCases(args: readonly Formula[], conditionAt: 0 | 1): Formula {
  const branches = Array.from({ length: Math.floor(args.length / 2) }, (_, index) => ({
    condition: operand({ args }, 2 * index + conditionAt),
    body: operand({ args }, 2 * index + 1 - conditionAt),
  }));
  const last = args.length % 2 === 1 ? args.at(-1) : undefined;
  return { kind: "conditional", branches, otherwise: last?.kind === "placeholder" ? undefined : last, runsAll: false };
}

function readFunction(name: string, args: Formula[]): Formula {
  const [a = placeholder, b = placeholder, c = placeholder, d = placeholder] = args;
  const bound = (operator: Bound["operator"]): Formula =>
    b.kind === "name"
      ? { kind: "bound", operator, variable: b, body: a, limits: args.slice(2) }
      : foreign(`${name} with respect to something other than a name`, args);
  if (name === "mat") return readMatrix(args);
  if (name === "sys") return column(args.slice(0, -2));
  if (name === "line") return { kind: "program", lines: args.slice(0, -2) };
  if (name === "if") return args.length === 2 ? choice(a, b) : readCases(args, 0);
  if (name === "cases") return readCases(args, 1);
  switch (`${name}/${args.length}`) {
    case "el/2":
    case "el/3":
      return operation("index", ...args);
    case "col/2":
      return operation("column", a, b);
    case "row/2":
      return operation("row", a, b);
    case "vectorize/1":
      return operation("vectorize", a);
    case "range/2":
    case "range/3":
      return { kind: "range", first: a, last: b, second: args[2] };
    case "for/3":
      return a.kind === "name" ? { kind: "for", variable: a, source: b, body: c } : placeholder;
    case "for/4":
      return { kind: "program", lines: [a, { kind: "while", condition: b, body: { kind: "program", lines: [d, c] } }] };
    case "while/2":
      return { kind: "while", condition: a, body: b };
    case "try/2":
      return { kind: "try", attempt: a, fallback: b };
    case "eval/1":
      return a;
    case "sum/4":
      return bound("sum");
    case "product/4":
      return bound("product");
    case "int/2":
    case "int/4":
      return bound("integral");
    case "diff/2":
    case "diff/3":
      return bound("derivative");
    default:
      // A function is known by its name and its number of arguments, and lives beside a variable of that name.
      return { kind: "call", callee: dottedName(unescaped(name), `function ${args.length}`), args };
  }
}

export function readPostfix(list: Tag | undefined): Formula {
  const stack: { formula: Formula; depth: number }[] = [];
  for (const tag of children(list, "e")) {
    const { type, style } = tag.attributes;
    const count = type === "operand" ? 0 : type === "bracket" ? 1 : (numberAt(tag, "args") ?? 0);
    if (count > stack.length || count < 0) return foreign("a formula that was saved incomplete");
    const taken = stack.splice(stack.length - count);
    const depth = taken.reduce((most, item) => Math.max(most, item.depth), 0) + 1;
    if (depth > deepest) return foreign(`a formula nested more than ${deepest} deep`);
    const args = taken.map(({ formula }) => formula);
    const text = textOf(tag);
    if (type === "operand") stack.push({ formula: readOperand(text, style), depth });
    else if (type === "bracket") stack.push({ formula: operation("brackets", ...args), depth });
    else stack.push({ formula: type === "operator" ? readOperator(text, args) : readFunction(text, args), depth });
  }
  return stack.length > 1 ? foreign("a formula that was saved incomplete") : (stack[0]?.formula ?? placeholder);
}
