/** The input controls of Mathcad Prime. Their scripts are never run: only what was saved is read. */
import { strFromU8 } from "fflate";
import { assignment, foreign, numeral, placeholder, type Formula } from "../model/formula.ts";
import type { MathRegion } from "../model/worksheet.ts";
import { readFormula } from "./mathcad-math.ts";
import { fromBase64, type Tag } from "./xml.ts";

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
