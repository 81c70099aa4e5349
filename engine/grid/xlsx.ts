/**
 * The rows of a workbook's first visible worksheet that is neither empty nor a cover page.
 *
 * read-excel-file gives `#DIV/0!`, a merged cell and an uncalculated formula as empty cells, which in a
 * case table would mean "keep the default", and drops the format that tells 5% from 0.05. So we read the cells.
 */
import { filled, headingCount, type IsHeading } from "./header.ts";
import { cleaned, GridError, isBlank, type GridCell, type GridRow } from "./rows.ts";
import { Archive, damaged } from "./xlsx-archive.ts";
import { builtInFormat, numberFormat, type NumberFormat } from "./xlsx-numbers.ts";

const mostCells = 2_000_000;

interface Workbook {
  readonly archive: Archive;
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  /** A library wrote it, and left its formulas for a spreadsheet to work out. XlsxWriter stores 0 for each. */
  readonly awaitsCalculation: boolean;
}

export function xlsxRows(bytes: Uint8Array, isHeading: IsHeading): GridRow[] {
  try {
    return firstTable(new Archive(bytes), isHeading);
  } catch (error) {
    throw error instanceof GridError ? error : damaged();
  }
}

function firstTable(archive: Archive, isHeading: IsHeading): GridRow[] {
  const path = relationsOf(archive, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  const relations = relationsOf(archive, path);
  const sheets: string[] = [];
  let [countsFrom1904, awaitsCalculation] = [false, false];
  archive.visit(path, {
    open(tag, read) {
      const attributes = read();
      if (tag === "workbookPr") countsFrom1904 = isTrue(attributes.date1904);
      if (tag === "calcPr") awaitsCalculation = isTrue(attributes.fullCalcOnLoad);
      if (tag !== "sheet" || (attributes.state ?? "visible") !== "visible") return;
      const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
      const sheet = relations.find((relation) => relation.id === id);
      if (sheet) sheets.push(sheet.path);
    },
  });
  if (sheets.length === 0) throw new GridError("it is not an Excel workbook; save it as .xlsx or CSV");

  const part = (type: string): string => relations.find((relation) => relation.type === type)?.path ?? `xl/${type}.xml`;
  const strings = sharedStrings(archive, part("sharedStrings"));
  const formats = formatCodes(archive, part("styles")).map((code) => numberFormat(code, countsFrom1904));
  const isProse = (row: GridRow): boolean =>
    filled(row) === 1 && headingCount(row, isHeading) === 0 && row.cells.every((cell) => typeof cell === "string");
  let cover: GridRow[] = [];
  for (const sheet of sheets) {
    const rows = worksheetRows({ archive, strings, formats, awaitsCalculation }, sheet);
    if (!rows.every(isProse)) return rows;
    if (cover.length === 0) cover = rows;
  }
  return cover;
}

function relationsOf(archive: Archive, path: string): { id: string; type: string; path: string }[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const relations: { id: string; type: string; path: string }[] = [];
  archive.visit(`${folder}_rels/${path.slice(folder.length)}.rels`, {
    open(tag, read) {
      if (tag !== "Relationship") return;
      const { Id: id = "", Type: type = "", Target: target = "" } = read();
      const found = target.startsWith("/") ? target.slice(1) : folder + target;
      relations.push({ id, type: type.slice(type.lastIndexOf("/") + 1), path: found });
    },
  });
  return relations;
}

/** Gathers a string's runs, without the phonetic guides between them. */
class Runs {
  private text = "";
  private last = "";

  close(tag: string, text: string): void {
    if (tag === "t") [this.last, this.text] = [this.text, this.text + text];
    if (tag === "rPh") this.text = this.last;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescaped(text);
  }
}

function unescaped(text: string): string {
  return cleaned(text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
}

function sharedStrings(archive: Archive, path: string): string[] {
  const strings: string[] = [];
  const runs = new Runs();
  archive.visit(path, {
    close(tag, text) {
      runs.close(tag, text);
      if (tag === "si" && strings.push(runs.take()) > mostCells) throw tooManyCells();
    },
  });
  return strings;
}

/** By style number. */
function formatCodes(archive: Archive, path: string): string[] {
  const custom = new Map<number, string>();
  const codes: string[] = [];
  let section = "";
  archive.visit(path, {
    open(tag, read) {
      if (["numFmts", "cellXfs", "cellStyleXfs", "dxfs"].includes(tag)) section = tag;
      if (tag !== "numFmt" && tag !== "xf") return;
      const { numFmtId = "0", formatCode = "" } = read();
      const id = Number(numFmtId);
      if (section === "numFmts") custom.set(id, formatCode.replace(/&(quot|#34);/g, '"').replace(/&#?\w+;/g, " "));
      if (section === "cellXfs" && codes.length < 65_536) codes.push(custom.get(id) ?? builtInFormat(id));
    },
  });
  return codes;
}

function worksheetRows(workbook: Workbook, path: string): GridRow[] {
  const rows = new Map<number, GridCell[]>();
  const runs = new Runs();
  let [line, column, count] = [0, 0, 0];
  let cell: Record<string, string | undefined> = {};
  let stored: string | undefined;
  let hasFormula = false;

  const put = (at: number, value: GridCell, row = line): void => {
    if (value === "") return;
    const cells = rows.get(row) ?? rows.set(row, []).get(row)!;
    if ((count += Math.max(1, at + 1 - cells.length)) > mostCells) throw tooManyCells();
    while (cells.length < at) cells.push("");
    cells[at] = value;
  };

  workbook.archive.visit(path, {
    open(tag, read) {
      if (tag === "c") {
        [cell, stored, hasFormula] = [read(), undefined, false];
        column = cell.r ? addressOf(cell.r).column : column + 1;
      } else if (tag === "row") {
        [line, column] = [Number(read().r ?? line + 1), -1];
      } else if (tag === "mergeCell") {
        // A value merged down over several rows belongs to each of them.
        const [first, last = first] = (read().ref ?? "").split(":").map(addressOf);
        const value = rows.get(first!.line)?.[first!.column] ?? "";
        if (value !== "" && (count += Math.max(0, last!.line - first!.line)) > mostCells) throw tooManyCells();
        for (let row = first!.line + 1; value !== "" && row <= last!.line; row++)
          if (rows.has(row)) put(first!.column, value, row);
      }
    },
    close(tag, text) {
      runs.close(tag, text);
      if (tag === "v") stored = text.trim();
      if (tag === "f") hasFormula = true;
      if (tag !== "c") return;
      const inline = runs.take();
      const isMissing = stored === undefined || (stored === "" && cell.t !== "str");
      if (hasFormula && inline === "" && (isMissing || (workbook.awaitsCalculation && stored === "0")))
        throw new GridError(
          `the formula in ${cell.r ?? "a cell"} has no result; open it in a spreadsheet, recalculate and save it`,
          line,
        );
      put(column, stored ? valueOf(stored, cell, workbook) : inline);
    },
  });
  return [...rows].map(([line, cells]) => ({ line, cells })).filter((row) => !isBlank(row));
}

const general = numberFormat("General", false);

function valueOf(stored: string, { t = "n", s }: Record<string, string | undefined>, workbook: Workbook): GridCell {
  if (t === "b") return isTrue(stored);
  if (t === "d") return `date ${stored}`;
  if (t !== "n" && t !== "s") return unescaped(stored);
  const number = Number(stored);
  if (t === "n" && Number.isFinite(number)) return (workbook.formats[Number(s ?? 0)] ?? general)(number);
  const shared = workbook.strings[number];
  if (shared === undefined) throw new Error("a cell holds neither a number nor a string");
  return shared;
}

function isTrue(text: string | undefined): boolean {
  return text === "1" || text === "true";
}

/** `C12` is column 2 of line 12. */
function addressOf(reference: string): { column: number; line: number } {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?(\d{1,7})$/.exec(reference) ?? [];
  if (!letters) throw new Error("a cell has no address");
  let column = 0;
  for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
  return { column: column - 1, line: Number(digits) };
}

function tooManyCells(): GridError {
  return new GridError(`it has more than the limit of ${mostCells / 1e6} million cells; save the table as CSV`);
}
