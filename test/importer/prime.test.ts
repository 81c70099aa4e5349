import { expect, test } from "vitest";
import {
  at,
  call,
  define,
  head,
  imported,
  local,
  mcdx,
  op,
  primeRegions,
  proven,
  shown,
  tag,
  text,
  times,
  united,
  vector,
} from "./worksheets.ts";

const unit = (symbol: string) => `<ml:id labels="UNIT">${symbol}</ml:id>`;
const scaled = (value: number, symbol: string) => op("scale", value, unit(symbol));
const block = (...lines: string[]) => `<solveblock>${primeRegions(lines)}</solveblock>`;

test("labels keep a variable m, the metre and the constant g apart", async () => {
  const gravity = '<ml:id labels="CONSTANT">g</ml:id>';
  const sheet = await proven(
    mcdx([
      [text("<Run>Mass</Run>"), define("m", scaled(2, "kg"))],
      define("g", 7),
      define("<ml:id><Span>h<pw:Subscript>top</pw:Subscript></Span></ml:id>", scaled(3, "m")),
      shown(times("m", gravity, "h.top"), united(58.8399, ["joule"])),
    ]),
    1,
  );
  expect(sheet).toMatch(/input m := 2 kg +# Mass/);
  expect(sheet).toContain("input h_top := 3 [m]");
});

test("a result is stored in its display unit, which may be a temperature or a plain factor", async () => {
  await proven(
    mcdx([
      shown(scaled(212, "°F"), 100, unit("°C")),
      shown(scaled(2, "m"), 2000, unit("mm")),
      shown(0.0003, 300, op("pow", 10, -6)),
    ]),
    3,
  );
});

test("a bold line is a heading", async () => {
  const { sheet } = await imported(
    mcdx([define("a", 1), text('<Run FontWeight="Bold">Shear</Run>'), text("<Run>Plain words follow it.</Run>")]),
  );
  expect(sheet).toContain("## Shear\n\nPlain words follow it.");
});

test("a solve block's guesses end with it", async () => {
  await proven(
    mcdx([
      define("x", 50),
      block(define("x", 1), op("equal", op("pow", "x", 2), 9), define("r", call("find", "x"))),
      shown(op("plus", "x", "r"), 53),
    ]),
    1,
  );
});

test("a solve block is a function, whose guess may follow its parameter", async () => {
  const roots = block(
    define("x", "side"),
    op("equal", op("pow", "x", 2), "a"),
    define(head("r", "a", "side"), call("find", "x")),
  );
  await proven(mcdx([roots, shown(vector(call("r", 4, 1), call("r", 9, -1)), vector(2, -3))]), 1);
});

test("else if takes the first branch that holds, and also if the last", async () => {
  const branches = (kind: string) =>
    tag(
      "if",
      tag("test", op("greaterThan", 2, 0)),
      tag("then", tag("program", 1)),
      tag(kind, tag("test", op("greaterThan", 2, 1)), tag("then", tag("program", 2))),
    );
  await proven(mcdx([shown(branches("elseif"), 1), shown(branches("alsoif"), 2)]), 2);
});

test("try runs its other statements when the first fail", async () => {
  const attempt = tag(
    "tryCatch",
    tag("program", local("q", op("div", 6, "k")), local(at("v", "k"), "q")),
    tag("program", local(at("v", "k"), -1)),
  );
  await proven(
    mcdx([define("v", shown(tag("program", tag("for", "k", tag("range", 0, 2), attempt), "v"), vector(-1, 6, 3)))]),
    1,
  );
});

test("a plot is a plot, with its units", async () => {
  const axis = (name: string, formula: string, symbol: string) =>
    `<${name}><plotEquations><plotEquation><math>${formula}</math><math>${unit(symbol)}</math></plotEquation></plotEquations></${name}>`;
  const plot = `<plot><xyPlot><axes>${axis("xAxis", "<ml:id>x</ml:id>", "mm")}${axis("yAxis", times(2, "x"), "cm")}</axes></xyPlot></plot>`;
  const sheet = await proven(
    mcdx([define("x", tag("range", tag("sequence", scaled(0, "m"), scaled(1, "m")), scaled(4, "m"))), plot]),
    0,
  );
  expect(sheet).toMatch(/^plot .*2\*x.*-> cm/m);
});

test("a stale result that differs says so", async () => {
  const { misses } = await imported(mcdx([shown(op("plus", 1, 1), 3)], "Pending"));
  expect(misses[0]?.cause).toContain("saved before it was computed again");
});

test("a control's saved value is used, and showing it proves nothing", async () => {
  const control = `<ListBoxScriptableControl Script="x" RL="${btoa("(number 3:0x00000004)")}"/>`;
  const { sheet, report } = await imported(mcdx([define("k", control), shown("k", 3), shown(times(2, "k"), 6)]));
  expect(sheet).toContain("Its script is not converted");
  expect(report).toMatchObject({ results: 2, matched: 1, different: 0 });
});

test("a combo box is an input that picks a row", async () => {
  const box = `<ComboBoxControl rows="2" cols="2" SelectedRow="1"><ComboBoxRowNames><rowName>C20</rowName><rowName>C30</rowName></ComboBoxRowNames>
    <ComboBoxScaleFactors>${unit("MPa")}<ml:placeholder/></ComboBoxScaleFactors>${tag("ComboBoxValues", 20, 1.5, 30, 2)}</ComboBoxControl>`;
  const sheet = await proven(mcdx([define(vector("f", "k"), box), shown(times("f", "k"), 60, unit("MPa"))]), 1);
  expect(sheet).toContain('input f_choice := "C30" of "C20", "C30"');
});
