import { expect, test } from "vitest";
import { imported, proven, sm } from "./worksheets.ts";

test("units are labelled, g is the gram, and a result is in its contract's unit", async () => {
  const sheet = await proven(
    sm(["b.w 300 'mm * :", "m 500 'g * :", "m 'g.e * b.w * = 1.471 in 'N 'm *", "b.w = 0.3 'm *"]),
    2,
  );
  expect(sheet).toContain("input b_w := 300 mm");
});

test("a result matches to half a unit of the last digit that was shown, and no further", async () => {
  const { report } = await imported(
    sm([
      "2 3 / = 0.6667",
      "2 3 / = 0.6666",
      "2 3 / = 0.67",
      "2 3 / 10 9 ~ ^ * = 6.6667 10 10 ~ ^ *",
      "2 3 / 10 9 ~ ^ * = 6.6 10 10 ~ ^ *",
    ]),
  );
  expect(report).toMatchObject({ results: 5, matched: 2, different: 3 });
});

test("matrices are listed by row, and indices count from 1", async () => {
  await proven(sm(["A 1 2 3 4 2 2 mat/6 :", "A 1 2 el/3 = 2", "A 1 col/2 = 1 3 2 1 mat/4", "A max/1 7 Min/2 = 4"]), 3);
});

test("a formula above the name that it needs moves below it", async () => {
  const sheet = await proven(sm(["A b 2 ^ :", "b 3 :", "A = 9"]), 1);
  expect(sheet).toContain("input b := 3\nA := b^2\n");
});

test("a formula whose names change under it becomes a function of them", async () => {
  const sheet = await proven(sm(["k 2 :", "w k I / :", "k 100 :", "I 4 :", "w = 0.5", "I 8 :", "w = 0.25"]), 2);
  expect(sheet).toContain("w(I) := k/I");
});

test("solve needs no guess", async () => {
  await proven(sm(["D 2 D 1 D - / ≡ D solve/2 : = 0.6667"]), 1);
});

test("a function and a variable may share a name", async () => {
  await proven(sm(["x λ/1 x 2 * :", "λ 4 λ/1 :", "λ λ/1 = 16"]), 1);
});

test("a loop outside any function sets names for the whole worksheet", async () => {
  await proven(
    sm(["s 0 :", "k 1 : k 3 ≤ k k 1 + : s s k + : v k el/2 s : 2 1 line/4 for/4", "s = 6", "v = 1 3 6 3 1 mat/5"]),
    2,
  );
});

test("a range as an index sets each element", async () => {
  await proven(sm(["k 1 3 range/2 :", "v k el/2 k k * :", "v sum/1 = 14"]), 1);
});

test("a list control is an input with its choices", async () => {
  const list =
    '<comboboxlist input="sizes" inputColumn="1" outputColumn="1" output="Element" selected="2"><ul><li>4</li><li>5</li></ul><input><e type="operand">d</e></input></comboboxlist>';
  expect(await proven(sm([list, "d 2 * = 10"]), 1)).toContain("input d := 5 of 4, 5");
});

test("a plot of a formula in x is a plot", async () => {
  const plot = '<plot type="2d"><input><e type="operand">x</e><e type="function" args="1">f</e></input></plot>';
  expect(await proven(sm(["x f/1 x 2 ^ :", plot]), 0)).toContain("plot f(x) for x in -10 .. 10");
});

test("a text that meets a number is merely unequal", async () => {
  await proven(sm(['t "size" 4 2 1 mat/4 :', "t 1 el/2 4 ≡ 1 2 if/3 = 2", "t 2 el/2 4 ≡ 1 2 if/3 = 1"]), 2);
});
