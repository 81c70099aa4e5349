/**
 * Puts boxes together so that none is ever wider or taller than a page.
 *
 * A fraction or a root cannot break. What is too long for one is first stacked in a few lines inside it. If that
 * fails too, the caller falls back on the flat form that textbooks use, `(a + b)/c` and `(a + b)^{1/2}`, which can.
 */
import { linesOf, markedTex, widthOf, type Box, type Formula } from "./formula.ts";

/** Up to this many ems, a bracket or a term is kept on one line. */
const comfortable = 28;
/** No box is wider, which leaves room for an indent and an equals sign. */
export const widest = 38;
export const tallest = 28;

export function box(marked: string, width: number, height = 1): Box {
  return { marked, width, height };
}

export function heightOf(formula: Formula): number {
  let height = 1;
  for (let index = 0; index < formula.length; index++) height = Math.max(height, (formula[index] as Box).height);
  return height;
}

/** Groups within groups. The time that a browser takes to lay them out grows steeply with their depth. */
const deepest = 10;

function isShallow({ marked }: Box): boolean {
  let depth = 0;
  for (let index = 0; index < marked.length && depth <= deepest; index++) {
    const sign = marked[index];
    if (sign === "{") depth++;
    else if (sign === "}") depth--;
  }
  return depth <= deepest;
}

export function fits(candidate: Box): boolean {
  return candidate.width <= widest && candidate.height <= tallest && isShallow(candidate);
}

export function fused(formula: Formula): Box {
  if (formula.length === 1 && formula[0]) return formula[0];
  return box(markedTex(formula), widthOf(formula), heightOf(formula));
}

/** One box if it is short, so that a line breaks between terms sooner than inside one. */
export function kept(formula: Formula): Formula {
  return formula.length > 1 && widthOf(formula) <= comfortable ? [fused(formula)] : formula;
}

/** One box, of several lines if need be. It may still not fit. */
export function stacked(formula: Formula, width = comfortable + 4): Box {
  if (formula.length <= 1 || widthOf(formula) <= width) return fused(formula);
  const lines = linesOf(formula, width).map(fused);
  const rows = lines.map((line, index) => `${index > 0 ? "\\quad{}" : ""}${displayed(line)}`);
  return box(
    `\\begin{array}{l}${rows.join(rowBreak(lines))}\\end{array}`,
    lines.reduce((most, line) => Math.max(most, line.width), 0) + 2,
    lines.reduce((total, line) => total + line.height + 0.2, 0),
  );
}

/** For a place in an array or a fraction, where TeX would shrink fractions and sums. */
export function displayed(cell: Box): string {
  return cell.height >= 1.5 ? `\\displaystyle ${cell.marked}` : cell.marked;
}

/** Ends a row of an array, with more air where there are fractions. */
export function rowBreak(cells: Formula): string {
  return heightOf(cells) > 1 ? "\\\\[2.2ex] " : "\\\\ ";
}

export function prefixed(start: Box, formula: Formula): Formula {
  const first = formula[0];
  if (!first || start.width + first.width > widest + 2) return [start, ...formula];
  return formula.length === 1 ? [fused([start, first])] : formula.with(0, fused([start, first]));
}

export function suffixed(formula: Formula, end: Box): Formula {
  const last = formula.at(-1);
  if (!last || last.width + end.width > widest + 2) return [...formula, end];
  return formula.length === 1 ? [fused([last, end])] : formula.with(-1, fused([last, end]));
}

/** With `separator` after each but the last. */
export function listed(items: readonly Formula[], separator: Box): Formula {
  return items.flatMap((item, index) => (index < items.length - 1 ? suffixed(kept(item), separator) : kept(item)));
}

export type Brackets = readonly [open: string, close: string];
const round: Brackets = ["(", ")"];
export const square: Brackets = ["[", "]"];

/** Brackets as tall as their content. Long content can still break, between brackets of a fixed size. */
export function bracketed(formula: Formula, [open, close]: Brackets = round): Formula {
  const inner = fused(formula);
  if (inner.width <= comfortable || (formula.length === 1 && inner.width + 1.6 <= widest)) {
    // Bare round brackets cost the typesetter much less.
    if (inner.height === 1 && open === "(") return [box(`(${inner.marked})`, inner.width + 0.8)];
    const width = inner.width + (inner.height > 1 ? 1.8 : 1.1);
    return [box(`\\left${open} ${inner.marked} \\right${close} `, width, inner.height)];
  }
  const size = inner.height > 1 ? "\\bigg" : "\\big";
  return suffixed(prefixed(box(`${size}l${open} `, 0.8), formula), box(`${size}r${close} `, 0.8));
}

/** Puts `script` above (`^`) or below (`_`) the end of `base`; nothing if it is too long for that. */
export function scripted(base: Formula, place: "^" | "_", script: Formula): Formula | undefined {
  const last = base.at(-1);
  const small = fused(script);
  if (!last) return undefined;
  const height = last.height + (small.height - 1) / 2;
  const whole = box(`${last.marked}${place}{${small.marked}}`, last.width + small.width * 0.75 + 0.1, height);
  return whole.width <= widest + 2 && height <= tallest && isShallow(whole) ? [...base.slice(0, -1), whole] : undefined;
}

export function fraction(above: Formula, below: Formula): Box | undefined {
  const top = stacked(above);
  const bottom = stacked(below);
  const whole = box(
    `\\frac{${displayed(top)}}{${displayed(bottom)}}`,
    Math.max(top.width, bottom.width) + 0.3,
    top.height + bottom.height,
  );
  return fits(whole) ? whole : undefined;
}
