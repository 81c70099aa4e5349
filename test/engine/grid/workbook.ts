/** Makes small `.xlsx` files, with cells that no writing library would let us make. */
import { strToU8, zipSync } from "fflate";

export type TestCell = string | number | boolean | null | { value: number; format: string } | { xml: string };

const escaped = (text: string) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/"/g, "&quot;");

export function workbook(rows: TestCell[][], afterRows = ""): Uint8Array {
  const formats = ["General"];
  const cellXml = (cell: TestCell, address: string) => {
    if (cell === null) return "";
    if (typeof cell === "string") return `<c r="${address}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
    if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
    if (typeof cell === "boolean") return `<c r="${address}" t="b"><v>${Number(cell)}</v></c>`;
    if ("xml" in cell) return `<c r="${address}" ${cell.xml}</c>`;
    return `<c r="${address}" s="${formats.push(cell.format) - 1}"><v>${cell.value}</v></c>`;
  };
  const body = rows.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + (row + 1))).join("")}</row>`,
  );
  const codes = formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escaped(code)}"/>`);
  const styles = formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`);
  return packed(
    strToU8(`<worksheet><sheetData>${body.join("")}</sheetData>${afterRows}</worksheet>`),
    `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
  );
}

export function packed(worksheet: Uint8Array, styles = "<styleSheet/>", afterSheets = ""): Uint8Array {
  return zipSync({
    "xl/worksheets/sheet1.xml": worksheet,
    "xl/workbook.xml": strToU8(`<workbook><sheets><sheet name="Cases" r:id="a"/></sheets>${afterSheets}</workbook>`),
    "xl/_rels/workbook.xml.rels": strToU8(
      '<Relationships><Relationship Id="a" Type="x/worksheet" Target="worksheets/sheet1.xml"/></Relationships>',
    ),
    "xl/styles.xml": strToU8(styles),
  });
}
