import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { calc, cli, execute, folderWith, git, longhand, root } from "../longhand.ts";

const footing = (width: string) =>
  `---\ntitle: Footing\n---\n\n${calc(`input b := ${width}  # width`, "P := 24 kip", "q := P/(b*2 ft) -> ksf", "check q <= 5 ksf  # bearing")}`;

test("the terminal shows what the manual says it does", async () => {
  const cwd = folderWith({ "old.md": footing("3 ft"), "new.md": footing("2 ft") });
  const manual = /```text\n(.*?)```/s.exec(readFileSync(join(root, "docs/diff.md"), "utf8"))![1];
  expect(await longhand(["diff", "old.md", "new.md"], { cwd })).toEqual({ status: 1, stdout: manual, stderr: "" });
});

test("the same sheet, saved another way, has no changes", async () => {
  const windows = Buffer.from(`\ufeff${footing("3 ft").replaceAll("\n", "\r\n")}`, "utf16le");
  const cwd = folderWith({ "old.md": footing("3 ft"), "new.md": windows });
  expect(await longhand(["diff", "old.md", "new.md"], { cwd })).toMatchObject({ status: 0, stdout: "No changes.\n" });
});

test("-o writes a document with change bars, and only as HTML", async () => {
  const cwd = folderWith({ "old.md": footing("3 ft"), "new.md": footing("2 ft") });
  await longhand(["diff", "old.md", "new.md", "-o", "changes.html"], { cwd });
  expect(readFileSync(join(cwd, "changes.html"), "utf8").match(/class="lh-change /g)).toHaveLength(3);
  const refused = await longhand(["diff", "old.md", "new.md", "-o", "new.md"], { cwd });
  expect([refused.status, readFileSync(join(cwd, "new.md"), "utf8")]).toEqual([2, footing("2 ft")]);
});

test("an error in a revision, or a missing one, is told with its place", async () => {
  const cwd = folderWith({ "old.md": footing("3 ft + 1 s"), "new.md": footing("2 ft") });
  expect(await longhand(["diff", "old.md", "new.md"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("old.md:6:"),
  });
  expect(await longhand(["diff", "none.md", "new.md"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("none.md"),
  });
});

const hasGit = (await execute("git", ["--version"])).status === 0;

describe.skipIf(!hasGit)("with git", () => {
  /** Two commits: the second edits both the sheet and the one that it includes. */
  async function repository() {
    const sheet = (load: number) => calc('include "lib/factors.md"', `input P := ${load} kip`, "P_u := k*P");
    const cwd = folderWith({ "calc/a.md": sheet(10), "calc/lib/factors.md": calc("k := 1.2") });
    await git(cwd, "init");
    await git(cwd, "add", ".");
    await git(cwd, "commit", "-m", "First");
    writeFileSync(join(cwd, "calc/a.md"), sheet(20));
    writeFileSync(join(cwd, "calc/lib/factors.md"), calc("k := 1.6"));
    await git(cwd, "commit", "-am", "Second");
    return cwd;
  }

  test("COMMIT:PATH takes the included sheets from that commit too", async () => {
    const cwd = await repository();
    const { stdout } = await longhand(["diff", "HEAD~1:calc/a.md", "calc/a.md"], { cwd });
    expect(stdout).toMatch(/lib\/factors.md:2 +- k := 1.2.*12 kip → 32 kip/s);
    expect(stdout).not.toContain("working copy");
    expect(await longhand(["diff", "nowhere:calc/a.md", "calc/a.md"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("nowhere"),
    });
  });

  test("both of the manual's difftools find a sheet's includes, and say whose they are", async () => {
    const cwd = await repository();
    const manual = readFileSync(join(root, "docs/diff.md"), "utf8");
    const command = (pattern: RegExp) => `"${process.execPath}" "${cli}" ${pattern.exec(manual)![1]}`;
    const configured = `difftool.longhand.cmd=${command(/cmd = longhand (.*)/).replaceAll('\\"', '"')}`;
    for (const way of [
      ["difftool", "-x", command(/-x "longhand (.*?)"/)],
      ["-c", configured, "difftool", "-t", "longhand"],
    ]) {
      const { stdout, stderr } = await git(cwd, ...way, "-y", "HEAD~1", "HEAD", "--", "calc/a.md");
      expect(stderr).toBe("");
      expect(stdout).toMatch(
        /calc\/a.md.*16 kip → 32 kip.*old revision was run with the working copy of lib\/factors.md/s,
      );
    }
  });

  test("a program named git that came with the sheets is not run", async () => {
    const cwd = await repository();
    for (const name of ["git", "git.exe"]) writeFileSync(join(cwd, name), "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    // Windows always looks in the current folder first; other systems do with this PATH.
    const env = process.platform === "win32" ? {} : { PATH: `.:${process.env.PATH}` };
    const { stdout } = await longhand(["diff", "HEAD~1:calc/a.md", "calc/a.md"], { cwd, env });
    expect(stdout).toContain("12 kip → 32 kip");
  });
});
