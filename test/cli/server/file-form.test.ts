import fc from "fast-check";
import { expect, test } from "vitest";
import { encodeLike, textOf } from "../../../cli/server/file-form.ts";

const saved = (original: string | Buffer, text: string) => Buffer.from(encodeLike(Buffer.from(original), text));

test.each([
  ["a\r\nb\r\n", "a\r\nnew\r\nb\r\n"],
  ["a\nb\n", "a\nnew\nb\n"],
  ["a\rb\r", "a\rnew\rb\r"],
  ["\uFEFFa\r\nb\r\n", "\uFEFFa\r\nnew\r\nb\r\n"],
  ["", "a\nnew\nb\n"],
  ["a\r\nx\r\nb\n", "a\r\nnew\r\nb\n"],
])("a save over %j keeps its form", (original, expected) => {
  expect(saved(original, "a\nnew\nb\n").toString()).toBe(expected);
});

test("UTF-16 stays UTF-16, in either byte order", () => {
  const little = (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le");
  expect(saved(little("a\r\n"), "γ\n")).toEqual(little("γ\r\n"));
  expect(saved(little("a\r\n").swap16(), "γ\n")).toEqual(little("γ\r\n").swap16());
});

test("Windows-1252 is kept until the text has a letter that it lacks", () => {
  const original = Buffer.from([0x33, 0x30, 0xb0, 0x96]);
  expect(textOf(original)).toBe("30°–");
  expect([...saved(original, "45°–€")]).toEqual([0x34, 0x35, 0xb0, 0x96, 0x80]);
  expect(saved(original, "φ = 45°").toString()).toBe("φ = 45°");
});

test("whatever its line ends, an unchanged file keeps its bytes and a changed one reads back as typed", () => {
  const text = (...ends: string[]) => fc.string({ unit: fc.constantFrom("a", "b", "γ", ...ends), maxLength: 30 });
  fc.assert(
    fc.property(text("\n", "\r\n", "\r"), text("\n"), (original, edited) => {
      expect(saved(original, textOf(Buffer.from(original))).toString()).toBe(original);
      expect(textOf(saved(original, edited))).toBe(edited);
    }),
    { seed: 6, numRuns: 1000 },
  );
});
