import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { calc, folderWith, longhand, npm } from "../longhand.ts";

test("a template from an installed tarball is called by its package's name, and its hash can be pinned", async () => {
  const firm = folderWith({
    "package.json": '{ "name": "@firm/calcs", "version": "1.0.0" }',
    "steel/beam.md": calc('include "../factors.md"', "input L := 20 ft", "M := γ*(1 klf)*L^2/8 -> kip*ft"),
    "factors.md": calc("γ := 1.5"),
  });
  const caller = (more = "") => calc(`beam := sheet("@firm/calcs/steel/beam.md", L := 16 ft${more})`, "M := beam.M");
  const cwd = folderWith({ "package.json": "{}", "job/a.md": caller() });
  await npm(["install", "--offline", join(firm, (await npm(["pack", "--silent"], firm)).trim())], cwd);

  // The hash is the one that the firm's own document shows, and the caller's names it too.
  await Promise.all([longhand(["render", "steel/beam.md"], { cwd: firm }), longhand(["render", "job/a.md"], { cwd })]);
  const hash = /\b[\da-f]{64}\b/.exec(readFileSync(join(firm, "steel/beam.html"), "utf8"))![0];
  expect(readFileSync(join(cwd, "job/a.html"), "utf8")).toContain(hash.slice(0, 12));

  writeFileSync(join(cwd, "job/a.md"), caller(`, hash := "${hash.slice(0, 12)}"`));
  const run = async () => JSON.parse((await longhand(["run", "a.md", "--json"], { cwd: join(cwd, "job") })).stdout);
  expect(await run()).toMatchObject({ status: "ok", values: { M: { value: expect.closeTo(48, 10) } } });

  writeFileSync(join(cwd, "node_modules/@firm/calcs/factors.md"), calc("γ := 1.4"));
  const changed = await run();
  expect(changed).toMatchObject({
    status: "error",
    diagnostics: [{ line: 2, message: expect.stringMatching(/hash|changed/) }],
  });
  expect(changed.values.M).toBeUndefined();
});
