/** What the shells of Windows do to a command's arguments and to its output. */
import { expect, test } from "vitest";
import { calc, folderWith, longhand } from "../longhand.ts";

const files = { "a.md": calc("input n := 1", "γ := n*2 kip*ft", "b := 3*n", "c := 4*n"), "c.csv": "n\n2\n" };

test("--json gives the same names and texts to a reader that decodes it as Windows-1252", async () => {
  const { stdout } = await longhand(["run", "a.md", "--json"], { cwd: folderWith(files) });
  expect(JSON.parse(Buffer.from(stdout).toString("latin1")).values.γ.text).toBe("2 kip·ft");
});

test("--show takes the list whose commas PowerShell has turned into spaces", async () => {
  const { stdout } = await longhand(["batch", "a.md", "c.csv", "--show", "c b"], { cwd: folderWith(files) });
  expect(stdout).toBe("n,c,b,status\n2,8,6,ok\n");
});
