/** A definition or a shown value as a statement: what it gives, in the units in which that is shown. */
import { fixesAt, warning } from "../diagnostics.ts";
import { isScalar, settle } from "../display/settle.ts";
import type { Execute } from "../plan/plan.ts";
import type { Definition, Expression, Name, Show } from "../syntax/ast.ts";
import { printExpression } from "../syntax/print.ts";
import { visit } from "../syntax/walk.ts";
import { isFractional } from "../units/dimension.ts";
import { unitSource, unitText } from "../units/text.ts";
import { writtenUnit } from "../units/unit.ts";
import { Matrix, type Value } from "../values/value.ts";
import type { Code, Frame } from "./frame.ts";
import { slotOf } from "./variables.ts";

export function compileLine(line: Definition | Show, code: Code, defined: readonly Name[]): Execute {
  const slots = defined.map(slotOf);
  const isWhole = line.kind === "definition" && line.target.kind !== "unpack";
  const isFilling = line.kind === "definition" && line.target.kind === "element";
  return (frame) => {
    const computed = code(frame);
    if (computed instanceof Matrix) computed.exclusive = false;
    const value = settle(computed, frame.settings);
    if (value !== computed) warnOfFractionalUnit(line, computed, frame);
    if (isWhole && !isFilling && slots.length === 1) return { values: [value], value };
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
