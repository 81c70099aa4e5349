/** Turns an error about values into a rewrite of the number that caused it. */
import { Failure, fixesAt } from "../diagnostics.ts";
import type { Expression } from "../syntax/ast.ts";
import { printExpression } from "../syntax/print.ts";
import { unit } from "../units/table.ts";

export function isLargeBareNumber(node: Expression): boolean {
  if (node.kind === "unary") return node.operator === "-" && isLargeBareNumber(node.operand);
  return node.kind === "number" && node.value > 2 * Math.PI;
}

/** `operands` are those of the sum, comparison or call that failed. */
export function withFixes(error: unknown, operands: readonly Expression[]): unknown {
  if (!(error instanceof Failure)) return error;
  const { code, message, hint } = error;
  const angle = code === "bare-angle" ? operands.find(isLargeBareNumber) : undefined;
  if (angle) {
    const text = printExpression(angle);
    return new Failure(code, message, hint, angle.span, fixesAt(angle.span, [`${text} deg`, `${text} rad`]));
  }
  const pounds = operands.filter((operand) => operand.kind === "withUnit" && operand.unit === unit("lb"));
  const [mass] = pounds;
  if (!mass || pounds.length > 1 || !hint?.includes("lbf")) return error;
  const text = printExpression(mass);
  return new Failure(code, message, hint, undefined, fixesAt(mass.span, [`${text}f`, `${text}*g`]));
}
