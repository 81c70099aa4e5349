/** A formula on one line, in the worksheet's own names, for notes and for telling whether two are alike. */
import { operand, spelling, type Formula, type Operation } from "./formula.ts";

/** How tightly each operator binds. Those that are missing are drawn around their operands. */
const ranks: Partial<Record<Operation["operator"], number>> = {
  or: 1,
  xor: 1,
  and: 2,
  not: 3,
  "=": 4,
  "!=": 4,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  negate: 6,
  "^": 8,
};

export function rankOf(formula: Formula): number {
  if (formula.kind === "operation") return ranks[formula.operator] ?? 9;
  return formula.kind === "range" || formula.kind === "assignment" || formula.kind === "symbolic" ? 0 : 9;
}

function list(formulas: readonly Formula[]): string {
  return formulas.map(formulaText).join(", ");
}

function operationText(formula: Operation): string {
  const rank = rankOf(formula);
  const side = (index: number, least: number): string => {
    const text = formulaText(operand(formula, index));
    return rankOf(operand(formula, index)) < least ? `(${text})` : text;
  };
  switch (formula.operator) {
    case "brackets":
      return `(${side(0, 0)})`;
    case "negate":
      return `-${side(0, rank)}`;
    case "not":
      return `not ${side(0, rank)}`;
    case "factorial":
      return `${side(0, 9)}!`;
    case "bars":
      return `|${side(0, 0)}|`;
    case "index":
      return `${side(0, 9)}[${list(formula.args.slice(1))}]`;
    case "column":
      return `${side(0, 9)}[.., ${side(1, 0)}]`;
    case "row":
      return `${side(0, 9)}[${side(1, 0)}, ..]`;
    case "vectorize":
      return `vectorize(${side(0, 0)})`;
    case "^":
      return `${side(0, 9)}^${side(1, rank)}`;
    default:
      return [side(0, rank), formula.operator, side(1, rank + 1)].join(rank < 6 ? " " : "");
  }
}

export function formulaText(formula: Formula): string {
  switch (formula.kind) {
    case "name":
      return spelling(formula);
    case "number":
      return formula.imaginary ? `${formula.text}i` : formula.text;
    case "string":
      return `"${formula.value}"`;
    case "operation":
      return operationText(formula);
    case "call":
      return `${spelling(formula.callee)}(${list(formula.args)})`;
    case "builtin":
      return `${formula.name}(${list(formula.args)})`;
    case "bound":
      return `${formula.operator}(${list([formula.body, formula.variable, ...formula.limits])})`;
    case "matrix":
      return `[${formula.rows.map(list).join(formula.rows[0]?.length === 1 ? ", " : "; ")}]`;
    case "range":
      return `${list(formula.second ? [formula.first, formula.second] : [formula.first])} .. ${formulaText(formula.last)}`;
    case "assignment":
      return `${formulaText(formula.target)} := ${formulaText(formula.value)}`;
    case "conditional": {
      const cases = formula.branches.map(({ condition, body }) => `${formulaText(body)} if ${formulaText(condition)}`);
      return `{${[...cases, ...(formula.otherwise ? [`${formulaText(formula.otherwise)} otherwise`] : [])].join("; ")}}`;
    }
    case "program":
      return `{${formula.lines.map(formulaText).join("; ")}}`;
    case "for":
      return `for ${spelling(formula.variable)} in ${formulaText(formula.source)}: ${formulaText(formula.body)}`;
    case "while":
      return `while ${formulaText(formula.condition)}: ${formulaText(formula.body)}`;
    case "try":
      return `try(${list([formula.attempt, formula.fallback])})`;
    case "return":
      return `return ${formulaText(formula.value)}`;
    case "symbolic": {
      const keywords = formula.keywords.map(list).filter((text) => text !== "▮");
      const result = formula.result ? formulaText(formula.result) : "";
      return [formulaText(formula.formula), ...keywords, "→", result].join(" ").trim();
    }
    case "foreign":
      return `⟨${formula.what}${formula.args.length > 0 ? `: ${list(formula.args)}` : ""}⟩`;
    case "placeholder":
      return "▮";
    default:
      return formula.kind;
  }
}
