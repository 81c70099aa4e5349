/** Solve blocks, and symbolic solutions as solve blocks that start from the roots that were saved. */
import { helperName, isSolverCall } from "../arrange/solve-blocks.ts";
import {
  assignment,
  bare,
  isOperation,
  named,
  numeral,
  operation,
  relations,
  spelling,
  type Call,
  type Formula,
  type Name,
  type Symbolic,
} from "../model/formula.ts";
import { freeNames, mapParts, targetNames } from "../model/walk.ts";
import type { MathRegion } from "../model/worksheet.ts";
import { termOf } from "./expression.ts";
import { meaningOf } from "./meanings.ts";
import { inlineMarkdown } from "./prose.ts";
import type { Scope } from "./scope.ts";
import { isArray, Unconvertible, type Kind } from "./term.ts";

function constraintLines(given: Formula, scope: Scope): string[] {
  const formula = bare(given);
  if (isOperation(formula, "and")) return formula.args.flatMap((part) => constraintLines(part, scope));
  // Between arrays a constraint holds for each element by itself, so it needs no `all`.
  return [termOf(formula, scope).text.replace(/^all\((.*)\)$/, "$1")];
}

/** The lines of a block above its last, and the call that ends it. */
export function solveBlock(
  region: MathRegion,
  call: Call,
  scope: Scope,
): { lines: string[]; call: string; kind: Kind } {
  const solver = call.callee.stem.charAt(0).toUpperCase() + call.callee.stem.slice(1).toLowerCase();
  const unknowns = call.args.slice(/^M(in|ax)imize$/.test(solver) ? 1 : 0);
  if (unknowns.some(({ kind }) => kind !== "name")) throw new Unconvertible(`the unknowns of ${solver} must be names`);
  const args = call.args.map((arg) => termOf(arg, scope));
  const lines = (region.constraints ?? []).flatMap(({ formula, description = [] }) => {
    const label = inlineMarkdown(description, true);
    return constraintLines(formula, scope).map((line, at) => `  ${line}${label && at === 0 ? `  # ${label}` : ""}`);
  });
  const kinds = args.slice(-unknowns.length).map(({ kind }) => kind);
  return {
    lines: lines.length > 0 ? ["Given", ...lines] : [],
    call: `${solver}(${args.map(({ text }) => text).join(", ")})`,
    kind: kinds.length === 1 ? (kinds[0] ?? "number") : kinds.some(isArray) ? "nested" : "vector",
  };
}

/** A guess need not be exact, and must not look like a result. */
function roughly(formula: Formula): Formula {
  if (formula.kind !== "number" || !formula.text.includes(".")) return mapParts(formula, roughly);
  return { ...formula, text: String(Number(Number(formula.text).toPrecision(3))) };
}

function equationsOf(
  symbolic: Symbolic,
  region: MathRegion,
  scope: Scope,
): { equations: MathRegion[]; unknowns: Name[] } | undefined {
  const formula = bare(symbolic.formula);
  if (isSolverCall(formula))
    return { equations: [...(region.constraints ?? [])], unknowns: formula.args.flatMap(targetNames) };
  const asked = symbolic.keywords.find(([keyword]) => keyword?.kind === "name" && spelling(keyword) === "solve");
  if (!asked) return undefined;
  const sides = (formula.kind === "matrix" ? formula.rows.flat() : [formula]).map(bare);
  const named = asked.slice(1).flatMap(targetNames);
  return {
    equations: sides.map((side) => ({
      kind: "math",
      box: region.box,
      formula: isOperation(side, ...relations) ? side : operation("=", side, numeral(0)),
    })),
    unknowns:
      named.length > 0
        ? named
        : freeNames(formula).filter(
            (name) =>
              name.kind === "name" &&
              !scope.find(name) &&
              !(
                name.space === "unit" ||
                name.space === "constant" ||
                (/^(π|e)$/.test(name.stem) && meaningOf(name, scope))
              ),
          ),
  };
}

/** A block that is a function of its guesses, and the formula that calls it once for each saved solution. */
export function numericSolution(
  symbolic: Symbolic,
  region: MathRegion,
  scope: Scope,
): { block: MathRegion; value: Formula } | undefined {
  const { equations = [], unknowns = [] } = equationsOf(symbolic, region, scope) ?? {};
  const [first] = unknowns;
  if (!first || !symbolic.result || equations.length === 0) return undefined;
  const callee = helperName(first, "near");
  const near = (guesses: readonly Formula[]): Formula => ({ kind: "call", callee, args: guesses.map(roughly) });
  const saved = bare(symbolic.result);
  const rows = saved.kind === "matrix" ? saved.rows : [[saved]];
  const isByFind = isSolverCall(bare(symbolic.formula));
  // Find saves each solution as a column, and solve as a row.
  const solutions = isByFind ? (rows[0] ?? []).map((_, col) => rows.flatMap((row) => row.slice(col, col + 1))) : rows;
  if (solutions.some((solution) => solution.length !== unknowns.length)) return undefined;
  const found = solutions.map(near);
  const sideBySide: Formula =
    found.length === 1 && found[0] ? found[0] : { kind: "builtin", name: "augment", args: found };
  const isScalar = found.length === 1 && unknowns.length === 1;
  const { box, folded } = region;
  const solve: Formula = { kind: "call", callee: named("Find"), args: unknowns };
  return {
    block: {
      kind: "math",
      box,
      folded,
      constraints: equations,
      formula: assignment({ kind: "call", callee, args: unknowns }, solve),
      remark:
        "The worksheet solved this symbolically. Here it is solved numerically, starting near each solution that it found.",
    },
    value: isByFind || isScalar ? sideBySide : { kind: "builtin", name: "transpose", args: [sideBySide] },
  };
}
