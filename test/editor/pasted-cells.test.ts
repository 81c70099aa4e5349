import { expect, test } from "vitest";
import { cellsOf, tableOf } from "../../editor/source/pasted-cells.ts";

const pasted = (text: string) => tableOf(cellsOf(text, false)!, "data").split("\n").slice(2);

test("headings become names with units", () => {
  expect(pasted("Depth (ft)\tUnit weight [pcf]\t2nd\tDepth\r\n5\t110\tsand\t\r\n")).toEqual([
    "| Depth [ft] | Unit_weight [pcf] | c_2nd | Depth4 |",
    "|------------|-------------------|-------|--------|",
    "| 5          | 110               | sand  |        |",
  ]);
});

test("a row of units joins the headings, and numbers alone get headings of their own", () => {
  expect(pasted("z\tq\tn\n(ft)\t[psf]\t-\n1\t2\t3")[0]).toBe("| z [ft] | q [psf] | n   |");
  expect(pasted("1\t2\n3\t4")).toEqual(["| c1  | c2  |", "|-----|-----|", "| 1   | 2   |", "| 3   | 4   |"]);
});

test("a cell's quotes, bars and line ends stay inside it", () => {
  expect(pasted('a\tb\n"two\nlines"\t5\'-6" | x')[2]).toBe("| two<br>lines | 5'-6\" \\| x |");
});

test.each(["plain words", "one\trow", "\tindented\n\tlines", "a := 1\t# one\nb := 2\t# two", "a\tb\nc"])(
  "%j is not a grid",
  (text) => expect(cellsOf(text, false)).toBeUndefined(),
);
