import { expect, test } from "vitest";
import { calc, folderWith, longhand } from "../longhand.ts";

const lines = (count: number, line: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => line(at)).join("\n");
const chain = (count: number) =>
  calc(
    "x0 := 1",
    lines(count, (at) => `x${at + 1} := x${at} + 1`),
  );

test("a chain of 100,000 definitions gives its JSON under a 512 MB heap", async () => {
  const { status, stdout } = await longhand(["run", "chain.md", "--json"], {
    cwd: folderWith({ "chain.md": chain(100_000) }),
    env: { NODE_OPTIONS: "--max-old-space-size=512" },
  });
  expect([status, JSON.parse(stdout).values.x100000.value]).toEqual([0, 100_001]);
});

test.each([
  ["many arrays", "run", calc(lines(200, (at) => `v_${at} := (1 .. 100000)*${at}.5 ft`))],
  ["an array's JSON", "run --json", calc("γ := (1 .. 150000)/7*ft")],
  ["a long list", "run", "- a\n".repeat(200_000)],
  ["a long paragraph", "run", "*a* ".repeat(500_000)],
  ["a long sheet's results", "run", chain(11_000)],
  ["its page", "render", chain(6000)],
  ["its Word file", "render -o big.docx", chain(6000)],
])("a heap that is too small for %s ends in a message", async (_, command, source) => {
  const { status, stderr } = await longhand([...command.split(" "), "big.md"], {
    cwd: folderWith({ "big.md": source }),
    env: { NODE_OPTIONS: "--max-old-space-size=64" },
  });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: this needs more memory .*\n.*hint: .*\n$/)]);
});
