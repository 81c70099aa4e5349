import { expect, test } from "vitest";
import { calc, readerOf, report } from "../sheet-expectations.ts";

async function refusals(source: string, files: Record<string, string> = {}) {
  const { diagnostics } = await report(source, readerOf(files));
  return diagnostics.map(({ code, file, line, message }) => `${code} ${file}:${line} ${message}`);
}

test("lines are counted over a sheet and its includes", async () => {
  const half = "\n".repeat(500_001);
  expect(await refusals(calc('include "a.md"', 'include "b.md"'), { "a.md": half, "b.md": half })).toEqual([
    expect.stringMatching(/^limit sheet.md:3 .* 1,000,000 lines/),
  ]);
});

test("sheets that each include the next in two parts end at the limit on sheets", async () => {
  const twice = (next: number) => `::: if 1 < 2\n${calc(`include "${next}.md"`)}:::\n`.repeat(2);
  const files = Object.fromEntries(Array.from({ length: 15 }, (_, at) => [`${at}.md`, at < 14 ? twice(at + 1) : ""]));
  expect(await refusals(twice(0), files)).toContainEqual(expect.stringMatching(/^limit .* 1,000 sheets/));
});
