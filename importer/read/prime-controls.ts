/** The input controls of Mathcad Prime. Their scripts are never run: only what was saved is read. */
import { strFromU8 } from "fflate";
import { assignment, column, foreign, named, numeral, operation, placeholder, type Formula } from "../model/formula.ts";
import { formulaText } from "../model/text.ts";
import { targetNames } from "../model/walk.ts";
import type { MathRegion } from "../model/worksheet.ts";
import { readFormula } from "./mathcad-math.ts";
import { child, descendants, fromBase64, numberAt, textOf, type Tag } from "./xml.ts";

/** A scripted control's last output: `(op_matrix … (unboxed 2) (unboxed 1) (list (number 3:0x4) …))`. */
function savedOutput(control: Tag): Formula | undefined {
  const text = strFromU8(fromBase64(control.attributes["RL"] ?? "") ?? new Uint8Array());
  const items = [...text.matchAll(/\(number (-?[\d.]+(?:e[-+]?\d+)?)[:)]|\(string "([^"]*)"/gi)].map(
    ([, digits, value = ""]): Formula => (digits ? numeral(digits) : { kind: "string", value }),
  );
  const [rows = 1, cols = 1] = [...text.matchAll(/\(unboxed (\d+)\)/g)].map((match) => Number(match[1]));
  if (items.length !== rows * cols || items.length === 0) return undefined;
  if (!text.startsWith("(op_matrix")) return items[0];
  const row = (r: number): Formula[] => Array.from({ length: cols }, (_, c) => items[c * rows + r] ?? placeholder);
  return { kind: "matrix", rows: Array.from({ length: rows }, (_, r) => row(r)) };
}

/** A combo box as an input that names a row, and a definition that takes that row's values. */
export function readComboBox(statement: Tag, region: MathRegion): MathRegion[] | undefined {
  const [left, box] = statement.tags;
  if (statement.name !== "define" || box?.name !== "ComboBoxControl") return undefined;
  const target = readFormula(left);
  const [first] = targetNames(target);
  const cols = numberAt(box, "cols") ?? 1;
  const values = child(box, "ComboBoxValues")?.tags.map(readFormula) ?? [];
  const units = child(box, "ComboBoxScaleFactors")?.tags.map(readFormula) ?? [];
  const choices = descendants(box, "rowName").map((name): Formula => ({ kind: "string", value: textOf(name) }));
  const chosen = choices[numberAt(box, "SelectedRow") ?? -1];
  const isUnique = new Set(choices.map(formulaText)).size === choices.length;
  if (!first || !chosen || !isUnique || values.length !== choices.length * cols) return undefined;
  const name = named(first.stem, [first.subscript, "choice"].filter(Boolean).join("."), "added");
  const branches = choices.map((choice, row) => {
    const items = values.slice(row * cols, (row + 1) * cols).map((value, col) => {
      const unit = units[col] ?? placeholder;
      return unit.kind === "placeholder" ? value : operation("*", value, unit);
    });
    return { condition: operation("=", name, choice), body: (cols === 1 ? items[0] : undefined) ?? column(items) };
  });
  const names = target.kind === "matrix" ? column(target.rows.flat()) : target;
  return [
    { kind: "math", box: region.box, formula: assignment(name, chosen), choices },
    { ...region, formula: assignment(names, { kind: "conditional", branches, runsAll: false }) },
  ];
}

/** The parts of a region that a control decides, if it holds one. */
export function readControl(statement: Tag): Pick<MathRegion, "formula" | "choices" | "remark" | "saved"> | undefined {
  const [target, control] = statement.name === "define" ? statement.tags : [undefined, statement];
  if (!control?.name.endsWith("Control")) return undefined;
  const value = target && savedOutput(control);
  if (!value) {
    const lost = foreign("a scripted control");
    return { formula: target ? assignment(readFormula(target), lost) : lost };
  }
  return {
    formula: assignment(readFormula(target), value),
    saved: true,
    remark: "A scripted control set this value. Its script is not converted; this is what it last gave.",
  };
}
