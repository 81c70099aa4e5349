/** Mathematics as TeX, cut into pieces at the places where a line may break. */

/** Balanced TeX that stays on one line. Sizes are estimates, in ems. */
export interface Box {
  /** Has tracing marks in it: read it through `texOf` or `linesOf`. */
  readonly marked: string;
  readonly width: number;
  /** In lines of text: 1 for a symbol, 2 for a fraction. */
  readonly height: number;
}

/** Each box after the first starts with the operator that joins it on. */
export type Formula = readonly Box[];

/** How many ems of mathematics fit across the narrower of Letter and A4. No box is wider. */
export const pageWidth = 42;
/** How many fit beside the column of descriptions. */
export const besideDescription = 30;

// Private-use characters, which `escape.ts` never lets through from a sheet.
const marks = /\uE000(\d+)\uE001([^\uE002]*)\uE002/g;

/** Marks a symbol as the statement's use number `use`, so that a page can trace it to its definition. */
export function traced(tex: string, use: number): string {
  return `\uE000${use}\uE001${tex}\uE002`;
}

/** Adds a superscript within a symbol's mark, so that it stands above the subscript. Marks cannot nest. */
export function withSuperscript(symbol: Box, script: Box): Box | undefined {
  if (script.marked.includes("\uE000") || script.height > 1 || script.width > 3) return undefined;
  const marked = symbol.marked.replace(/\uE002?$/, (end) => `^{${script.marked}}${end}`);
  return { marked, width: symbol.width + script.width * 0.4, height: 1 };
}

// These loops count, since iterators are slow until the code is optimised, and a rendering is mostly over by then.
export function markedTex(formula: Formula): string {
  if (formula.length === 1) return (formula[0] as Box).marked;
  let tex = "";
  for (let index = 0; index < formula.length; index++) {
    const { marked } = formula[index] as Box;
    // After a word or a comma, TeX would space a minus sign as a subtraction.
    const next = marked.startsWith("-") && tex.endsWith("\\;") ? `{${marked}}` : marked;
    tex = tex ? `${tex} ${next}` : next;
  }
  return tex;
}

/** The TeX of a formula on one line. `template` rewrites each traced symbol: `$1` is its use, `$2` its TeX. */
export function texOf(formula: Formula, template = "$2"): string {
  const tex = markedTex(formula);
  return tex.includes("\uE000") ? tex.replace(marks, template) : tex;
}

export function widthOf(formula: Formula): number {
  let width = 0;
  for (let index = 0; index < formula.length; index++) width += (formula[index] as Box).width;
  return width;
}

/** Fills lines of at most `width` ems, for a format that cannot break them itself. */
export function linesOf(formula: Formula, width: number): Formula[] {
  const lines: Box[][] = [];
  let used = Infinity;
  for (const box of formula) {
    if (used + box.width > width) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)?.push(box);
    used += box.width;
  }
  return lines;
}
