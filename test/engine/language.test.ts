import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { calc, unmetExpectations } from "../sheet-expectations.ts";

const folder = new URL("language/", import.meta.url);

test.each(readdirSync(folder))("%s gives what its comments say", async (name) => {
  const { unmet, checked } = await unmetExpectations(readFileSync(new URL(name, folder), "utf8"));
  expect(unmet).toEqual([]);
  expect(checked).toBeGreaterThan(0);
});

test("a wrong value and an unexpected diagnostic are both noticed", async () => {
  const { unmet } = await unmetExpectations(calc("1 + 1  # expect 3", "1 ft + 1 kip", "2  # expect warning"));
  expect(unmet).toHaveLength(3);
});
