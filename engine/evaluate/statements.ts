/** Compiles a whole statement: its value, settled for showing, and the names that it defines. */
import { fixesAt, warning } from "../diagnostics.ts";
import { isScalar, settle } from "../display/settle.ts";
import { compileFigure } from "../figures/compile.ts";
import type { Execute } from "../plan/plan.ts";
import { compileSolveBlock } from "../solve/block.ts";
import type { Solution } from "../solve/solution.ts";
import type { Definition, Expression, Name, Show, SolveBlock, Statement } from "../syntax/ast.ts";
import { printExpression } from "../syntax/print.ts";
import { visit } from "../syntax/walk.ts";
import { isFractional, length } from "../units/dimension.ts";
import { unitSource, unitText } from "../units/text.ts";
import { writtenUnit } from "../units/unit.ts";
import { Matrix, Quantity, vector, type Value } from "../values/value.ts";
import { compileAssignment, compileStore, targetNames } from "./assign.ts";
import { compileCheck } from "./checks.ts";
import { compile } from "./compile.ts";
import { withDisplay } from "./display.ts";
import type { Code, Frame } from "./frame.ts";
import { compileInput } from "./inputs.ts";
import { slotOf } from "./variables.ts";

const nothing: readonly Value[] = [];

/** The names that a statement defines for the lines below. */
export function definedBy(statement: Statement): readonly Name[] {
  switch (statement.kind) {
    case "definition":
      return targetNames(statement.target);
    case "input":
      return [statement.name];
    case "invalid":
      return statement.names;
    case "solve": {
      const { result, lines } = statement;
      const targets = result.kind === "definition" ? targetNames(result.target) : [];
      // Inside a block that is a function, a definition has no one value.
      if (result.kind === "definition" && result.target.kind === "function") return targets;
      const own = new Map(
        lines
          .flatMap((line) => (line.kind === "definition" ? targetNames(line.target) : []))
          .map((name) => [name.id, name]),
      );
      for (const { id } of targets) own.delete(id);
      return [...targets, ...own.values()];
    }
    default:
      return [];
  }
}

export function compileStatement(statement: Statement): Execute | undefined {
  switch (statement.kind) {
    case "definition":
      return compileLine(statement, compileAssignment(statement, compile), definedBy(statement));
    case "show":
      return compileLine(statement, withDisplay(compile(statement.value), statement.display), []);
    case "input":
      return compileInput(statement, compile);
    case "check": {
      const judge = compileCheck(statement, compile);
      return (frame) => ({ values: nothing, check: judge(frame) });
    }
    case "solve":
      return compileSolve(statement);
    case "plot":
    case "draw": {
      const figure = compileFigure(statement, compile);
      return (frame) => ({
        values: nothing,
        figure: frame.run.thorough && !frame.run.probing ? figure(frame) : undefined,
      });
    }
    case "unit": {
      const value = compile(statement.value);
      return (frame) => ({ values: nothing, value: settle(value(frame), frame.settings) });
    }
    case "include":
      return () => ({ values: nothing });
    case "invalid":
      return undefined;
  }
}

function compileLine(line: Definition | Show, code: Code, defined: readonly Name[]): Execute {
  const slots = defined.map(slotOf);
  const isWhole = line.kind === "definition" && line.target.kind !== "unpack";
  const isFilling = line.kind === "definition" && line.target.kind === "element";
  return (frame) => {
    const computed = code(frame);
    if (computed instanceof Matrix) computed.exclusive = false;
    const value = settle(computed, frame.settings);
    if (value !== computed) warnOfFractionalUnit(line, computed, frame);
    const values: Value[] = [];
    for (const slot of slots)
      values.push(isWhole && values.length === 0 ? value : settle(frame.locals[slot] as Value, frame.settings));
    // Whoever inspects `x[i] := x[i] + 1` afterwards must find the x that it read.
    if (isFilling) frame.locals[slots[0] as number] = undefined;
    return { values, value };
  };
}

/** `57000*sqrt(f'_c)` is in no unit that anyone meant: the code's formula assumed psi. */
function warnOfFractionalUnit(line: Definition | Show, value: Value, frame: Frame): void {
  const first = value instanceof Matrix ? value.items[0] : value;
  if (!isScalar(first) || first.unit.written || !isFractional(first.unit.dimension)) return;
  const named = first.unit.factors.find(({ exponent }) => !Number.isInteger(exponent))?.named;
  const missing = named && unitSource(writtenUnit([{ named, exponent: 1 }]));
  const roots: Expression[] = [];
  visit(line.value, (node) => node.kind === "call" && node.callee.text === "sqrt" && roots.push(node));
  const [root] = roots;
  const radicand =
    root?.kind === "call" && roots.length === 1 && root.args[0]?.kind !== "sum" ? root.args[0] : undefined;
  const fixed = radicand && missing && missing.length > 1 ? `sqrt(${printExpression(radicand)}*${missing})` : undefined;
  const hint = `an empirical formula needs its unit put back, as in ${fixed ?? "sqrt(f'_c*psi)"}; if this unit is meant, name it with ->`;
  const message = `the result is left in a fractional unit, ${unitText(first.unit)}`;
  frame.run.report(
    warning(
      "fractional-unit",
      message,
      hint,
      root?.span ?? line.value.span,
      root && fixed ? fixesAt(root.span, [fixed]) : undefined,
    ),
  );
}

/** A negative depth from a positive guess is a root, but may mean that the method has no answer. It may also be a deflection. */
function noteChangedSigns({ unknowns }: SolveBlock, guesses: readonly Code[], frame: Frame): void {
  unknowns.forEach((name, index) => {
    const [guess, found] = [guesses[index]?.(frame), frame.locals[slotOf(name)]];
    if (
      !(guess instanceof Quantity && found instanceof Quantity) ||
      found.unit.dimension !== length ||
      !(guess.si > 0 && found.si < 0)
    )
      return;
    const message = `${name.text} is negative, though its guess was positive`;
    frame.run.report({
      severity: "info",
      code: "changed-sign",
      message,
      hint: `add ${name.text} > 0 if it must be positive`,
      span: name.span,
    });
  });
}

function compileSolve(block: SolveBlock): Execute {
  const { result } = block;
  const solve = compileSolveBlock(block, compile);
  const guesses = block.guesses.flatMap((guess) => (guess ? [compile(guess)] : []));
  const isEquation = ({ value }: Definition | Show): boolean =>
    value.kind !== "comparison" || value.rest.every(({ operator }) => operator === "=");
  const isUnbounded = block.solver === "Find" && block.lines.every(isEquation);
  let solution: Solution | undefined;
  const solved: Code = (frame) => {
    // Where only dimensions matter, the guesses have them.
    if (frame.run.probing && block.solver !== "Odesolve") {
      const values = guesses.map(
        (guess, index) => (frame.locals[slotOf(block.unknowns[index] as Name)] = guess(frame)),
      );
      for (const line of lines) line(frame);
      return values.length === 1 ? (values[0] as Value) : vector(values);
    }
    const found = solve(frame);
    solution = found.solution;
    if (isUnbounded && frame.run.thorough && frame.run.quiet === 0) noteChangedSigns(block, guesses, frame);
    return found.value;
  };
  const lines = block.lines.map((line) =>
    line.kind === "definition" ? compileAssignment(line, compile) : compile(line.value),
  );
  const value = withDisplay(solved, result.display);
  const code =
    result.kind === "definition" && result.target.kind !== "element"
      ? compileStore(result.target, value, undefined)
      : value;
  const execute = compileLine(result, code, definedBy(block));
  return (frame) => {
    solution = undefined;
    const { values, value: shown } = execute(frame, undefined);
    return { values, value: shown, solution };
  };
}
