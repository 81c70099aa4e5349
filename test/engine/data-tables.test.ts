import { expect, test } from "vitest";
import { calc, readerOf, unmetExpectations } from "../sheet-expectations.ts";

test("a column is found in another letter case where only one fits, with a warning if it is a symbol", async () => {
  const source = calc(
    't := table("t.csv")',
    "t.depth[1]  # expect 3",
    "t[1].depth  # expect 3",
    "t.d[1]      # expect 5 and warning letter-case",
    "t.load      # expect error",
  );
  const reader = readerOf({ "t.csv": "DEPTH [ft],D [in],Load,LOAD\n3,5,7,9\n" });
  expect(await unmetExpectations(source, reader)).toEqual({ unmet: [], checked: 4 });
});
