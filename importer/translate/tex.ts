/** A formula that the worksheet only shows, as TeX for the sheet's prose. */
import { bare, isOperation, operand, type Bound, type Formula, type Name, type Operation } from "../model/formula.ts";
import { rankOf } from "../model/text.ts";

const signs: Partial<Record<Operation["operator"], string>> = {
  "*": "\\cdot",
  "!=": "\\ne",
  "<=": "\\le",
  ">=": "\\ge",
  and: "\\land",
  or: "\\lor",
  xor: "\\oplus",
};

function words(text: string): string {
  const safe = text.replace(/[\\^~$`|\s]/g, " ").replace(/[{}_%&#]/g, "\\$&");
  return `\\text{${safe}}`;
}

function letters(text: string): string {
  if (text === "∞") return "\\infty";
  if (/^[a-z\dα-ωϕ]'*$/i.test(text)) return text;
  return /^[a-z\dα-ωϕ.,']+$/i.test(text) ? `\\mathit{${text}}` : words(text);
}

function nameTex({ stem, subscript, space }: Name): string {
  const base = space === "unit" ? words(stem) : letters(stem);
  return subscript === "" ? base : `${base.includes("'") ? `{${base}}` : base}_{${letters(subscript)}}`;
}

function bracketed(tex: string): string {
  return `\\left(${tex}\\right)`;
}

function list(formulas: readonly Formula[]): string {
  return formulas.map(texOf).join(", ");
}

function operationTex(formula: Operation): string {
  const rank = rankOf(formula);
  const inner = (index: number): string => texOf(bare(operand(formula, index)));
  const side = (index: number, least: number): string => {
    const part = operand(formula, index);
    const isEnclosed = rankOf(part) >= least || (isOperation(part, "/") && least < 9);
    return isEnclosed ? texOf(part) : bracketed(texOf(part));
  };
  switch (formula.operator) {
    case "brackets":
      return bracketed(inner(0));
    case "/":
      return `\\frac{${inner(0)}}{${inner(1)}}`;
    case "^":
      return `{${side(0, 9)}}^{${inner(1)}}`;
    case "negate":
      return `-${side(0, rank)}`;
    case "not":
      return `\\lnot ${side(0, rank)}`;
    case "factorial":
      return `${side(0, 9)}!`;
    case "bars":
      return `\\left\\lvert ${inner(0)}\\right\\rvert `;
    case "index":
      return `{${side(0, 9)}}_{${list(formula.args.slice(1))}}`;
    case "column":
    case "row":
      return `{${side(0, 9)}}${formula.operator === "row" ? "_" : "^"}{\\langle ${inner(1)}\\rangle}`;
    case "vectorize":
      return `\\overrightarrow{${inner(0)}}`;
    default: {
      const right = side(1, formula.operator === "-" ? rank + 1 : rank);
      return `${side(0, rank)} ${signs[formula.operator] ?? formula.operator} ${right}`;
    }
  }
}

function boundTex({ operator, variable, body, limits }: Bound): string {
  const [lower, upper] = limits.map(texOf);
  const [name, term] = [nameTex(variable), rankOf(body) < 6 ? bracketed(texOf(body)) : texOf(body)];
  const order = lower ? `^{${lower}}` : "";
  if (operator === "derivative") return `\\frac{d${order}}{d{${name}}${order}} ${term}`;
  if (operator === "integral") return `\\int${upper ? `_{${lower}}^{${upper}}` : ""} ${term}\\,d${name}`;
  return `\\${operator === "sum" ? "sum" : "prod"}_{${name}${upper ? ` = ${lower}}^{${upper}` : ""}} ${term}`;
}

function stacked(lines: readonly string[]): string {
  return lines.length === 1 ? lines.join("") : `\\begin{cases}${lines.join(" \\\\ ")}\\end{cases}`;
}

export function texOf(formula: Formula): string {
  switch (formula.kind) {
    case "name":
      return nameTex(formula);
    case "number":
      return formula.imaginary ? `${formula.text}i` : formula.text;
    case "string":
      return words(`“${formula.value}”`);
    case "operation":
      return operationTex(formula);
    case "call":
      return nameTex(formula.callee) + bracketed(list(formula.args));
    case "builtin": {
      const [first, second] = formula.args.map((arg) => texOf(bare(arg)));
      if (formula.name === "sqrt" || formula.name === "nthroot")
        return `\\sqrt${second ? `[{${second}}]` : ""}{${first}}`;
      return words(formula.name) + bracketed(list(formula.args));
    }
    case "bound":
      return boundTex(formula);
    case "matrix":
      return `\\begin{bmatrix}${formula.rows.map((row) => row.map(texOf).join(" & ")).join(" \\\\ ")}\\end{bmatrix}`;
    case "range":
      return `${list(formula.second ? [formula.first, formula.second] : [formula.first])} \\ldots ${texOf(formula.last)}`;
    case "assignment":
      return `${texOf(formula.target)} = ${texOf(formula.value)}`;
    case "conditional": {
      const cases = formula.branches.map(({ condition, body }) => `${texOf(body)} & \\text{if } ${texOf(condition)}`);
      if (formula.otherwise) cases.push(`${texOf(formula.otherwise)} & \\text{otherwise}`);
      return `\\begin{cases}${cases.join(" \\\\ ")}\\end{cases}`;
    }
    case "program":
      return stacked(formula.lines.map(texOf));
    case "for":
      return `\\text{for } ${nameTex(formula.variable)} \\in ${texOf(formula.source)}: ${texOf(formula.body)}`;
    case "while":
      return `\\text{while } ${texOf(formula.condition)}: ${texOf(formula.body)}`;
    case "try":
      return `${texOf(formula.attempt)} \\text{ or, on error, } ${texOf(formula.fallback)}`;
    case "return":
      return `\\text{return } ${texOf(formula.value)}`;
    case "symbolic":
      return `${texOf(formula.formula)} \\to ${formula.result ? texOf(formula.result) : ""}`;
    case "foreign":
      return words(formula.what) + bracketed(list(formula.args));
    case "placeholder":
      return "\\square";
    default:
      return words(formula.kind);
  }
}
