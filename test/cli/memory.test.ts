import { expect, test } from "vitest";
import { calc, folderWith, longhand } from "../longhand.ts";

test("arrays that are each within the limits, and together fill the heap, end in a message", async () => {
  const arrays = Array.from({ length: 200 }, (_, at) => `v_${at} := (1 .. 100000)*${at}.5 ft`);
  const { status, stderr } = await longhand(["run", "big.md"], {
    cwd: folderWith({ "big.md": calc(...arrays) }),
    env: { NODE_OPTIONS: "--max-old-space-size=64" },
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: this needs more memory .*\n.*hint: .*\n$/)]);
});
