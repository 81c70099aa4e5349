import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readGrid } from "../../engine/grid/read.ts";
import { calc, cli, folderWith, longhand } from "../longhand.ts";

const square = calc("input a := 2 ft within 0 ft .. 1e6 ft", "A := a^2", "check a < 10 ft");
const slow = calc("input n := 1", "total := sum(n*k for k in 1 .. 1000)");
const counting = (count: number) => `n\n${Array.from({ length: count }, (_, n) => n).join("\n")}\n`;

async function batch(sheet: string, cases: string | Uint8Array, ...flags: string[]) {
  const cwd = folderWith({ "s.md": sheet, "c.csv": cases });
  const finished = await longhand(["batch", "s.md", "c.csv", ...flags], { cwd });
  return { ...finished, cwd, rows: parse(finished.stdout) };
}

test("a bad row spoils only itself, and a column keeps one unit", async () => {
  const { status, rows, stderr } = await batch(
    square,
    'a [ft],id\n3,007\n0.6096 m,b\n,c\n12,d\n-1,e\n3 kip,f\n"1,234",g\n1,2,h\n6 in,i\n'.replace("0.6096 m", "24 in"),
  );
  expect(rows).toEqual([
    ["a [ft]", "id", "A [ft^2]", "status"],
    ["3", "007", "9", "ok"],
    ["24 in", "b", "4", "ok"],
    ["", "c", "4", "ok"],
    ["12", "d", "144", "failed"],
    ["-1", "e", "", "error"],
    ["3 kip", "f", "", "error"],
    ["1,234", "g", "", "error"],
    ["1", "2", "", "error"],
    ["6 in", "i", "0.25", "ok"],
  ]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/c\.csv:6: error[^]*c\.csv:7: error[^]*c\.csv:8: .*ambiguous[^]*c\.csv:9: .*3 cells/);
});

test("a result that the defaults leave without a value takes its unit from the rows", async () => {
  const sheet = `${calc("input wet := false")}::: if wet\n${calc("p := 3 psi")}:::\n`;
  expect((await batch(sheet, "wet\nfalse\nTRUE\n")).rows).toEqual([
    ["wet", "p [psi]", "status"],
    ["false", "", "ok"],
    ["TRUE", "3", "ok"],
  ]);
});

test("temperatures on any scale come out on the column's", async () => {
  const { rows } = await batch(calc("input T := 300 K", "U := T"), "T\n20 °C\n");
  expect(rows).toEqual([
    ["T", "U [K]", "status"],
    ["20 °C", "293.15", "ok"],
  ]);
});

test("--show picks results, unrounded", async () => {
  const sheet = calc("input x := 1", "y := x/3 -> 1 dp", "v := [x, 2] ft", "big := x > 1");
  expect((await batch(sheet, "x\n1\n", "--show", "big,v", "--show", "y")).rows).toEqual([
    ["x", "big", "v [ft]", "y", "status"],
    ["1", "false", "[1, 2]", String(1 / 3), "ok"],
  ]);
});

test("a column that only looks as if it set something gets a warning", async () => {
  const sheet = calc("input depth := 2 ft", "area := depth^2");
  const { status, stderr, rows } = await batch(sheet, "dpeth [ft],area [ft^2],client\n3,9,X\n");
  expect(stderr).toMatch(/"dpeth \[ft\]" sets nothing[^]*depth[^]*name results, and set nothing: area/);
  expect([status, rows[0]]).toEqual([0, ["dpeth [ft]", "expected area [ft^2]", "client", "area [ft^2]", "status"]]);
});

test("so does a column whose Greek name was lost in saving", async () => {
  const { stderr } = await batch(calc("input φ := 30 deg", "input b := 1"), "? [deg],b\n35,2\n");
  expect(stderr).toMatch(/"\? \[deg\]" sets nothing[^]*UTF-8/);
});

test("a file whose only accent comes after the first piece is decoded as a whole", async () => {
  const cases = Buffer.from(
    `Title\r\n\r\nA (ft);note\r\n${"2,5;padding padding\r\n".repeat(4000)}1.500;café\r\n`,
    "latin1",
  );
  const { rows } = await batch(calc("input a := 2 ft", "b := 2*a"), cases);
  expect([rows.length, rows[1], rows.at(-1)]).toEqual([
    4002,
    ["2.5", "padding padding", "5", "ok"],
    ["1500", "café", "3000", "ok"],
  ]);
});

test("threads and shards give the same rows in the same order", async () => {
  const [threaded, ...shards] = await Promise.all([
    batch(slow, counting(4000), "--jobs", "3"),
    ...["1/2", "2/2"].map((shard) =>
      batch(calc("input n := 1", "total := 500500*n"), counting(4000), "--shard", shard),
    ),
  ]);
  const expected = Array.from({ length: 4000 }, (_, n) => [String(n), String(n * 500500), "ok"]);
  expect(threaded.rows.slice(1)).toEqual(expected);
  expect(shards.map(({ rows }) => rows.slice(1))).toEqual([expected.slice(0, 2000), expected.slice(2000)]);
});

test("text never becomes a formula, and negative numbers stay numbers", async () => {
  const sheet = calc("input x := 1", "y := -2*x", 's := "=1+1"');
  const cases = "x,@note\n-5,+SUM(A1)\n";
  const [text, book] = await Promise.all([batch(sheet, cases), batch(sheet, cases, "-o", "out.xlsx")]);
  expect(text.stdout).toBe("x,'@note,y,s,status\n-5,'+SUM(A1),10,'=1+1,ok\n");
  const bytes = readFileSync(join(book.cwd, "out.xlsx"));
  expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).not.toMatch(/<f[ >]/);
  expect((await readGrid(bytes, "out.xlsx")).rows[0].cells).toEqual([-5, "+SUM(A1)", 10, "=1+1", "ok"]);
});

test("nor does text after a semicolon, where a spreadsheet splits at those", async () => {
  const { stdout } = await batch(calc("input x := 1", "y := 2*x"), "x,note\n1,a;=1+1;-SUM(A1)\n2,[1;-2]\n");
  expect(stdout).toBe("x,note,y,status\n1,a;'=1+1;'-SUM(A1),2,ok\n2,[1;-2],4,ok\n");
  expect((await readGrid(stdout, "out.csv")).rows[0].cells[1]).toBe("a;=1+1;-SUM(A1)");
});

test("nothing is written over the cases, for a sheet that does not parse, or from a table that breaks off", async () => {
  const runs = await Promise.all([
    batch(square, "a [ft]\n1\n", "-o", "c.csv"),
    batch(calc("input a := 2 ft", "A := a^"), "a [ft]\n1\n", "-o", "out.csv"),
    batch(calc("input n := 1"), `${counting(20_000)}"1\n2\n`, "-o", "out.csv"),
  ]);
  expect(runs.map(({ status, cwd }) => [status, readdirSync(cwd)])).toEqual(Array(3).fill([2, ["c.csv", "s.md"]]));
  expect(readFileSync(join(runs[0].cwd, "c.csv"), "utf8")).toBe("a [ft]\n1\n");
  expect(runs[2].stderr).toMatch(/c\.csv:20002: error: a quote/);
});

test("interrupted, it leaves the earlier results as they were", async () => {
  const cwd = folderWith({ "s.md": slow, "c.csv": counting(500_000), "out.csv": "earlier" });
  const child = spawn(process.execPath, [cli, "batch", "s.md", "c.csv", "-o", "out.csv"], { cwd });
  onTestFinished(() => void child.kill());
  const isWriting = () =>
    readdirSync(cwd).some((name) => name.endsWith(".tmp") && readFileSync(join(cwd, name)).length > 0);
  await vi.waitUntil(isWriting, { timeout: 30_000 });
  child.kill("SIGINT");
  await once(child, "exit");
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toBe("earlier");
  // Windows cannot send a signal that lets a process tidy up.
  if (process.platform !== "win32") expect(readdirSync(cwd)).toEqual(["c.csv", "out.csv", "s.md"]);
});
