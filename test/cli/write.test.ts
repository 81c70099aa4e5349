import { readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { folderWith } from "../longhand.ts";

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return { ...fs, renameSync: vi.fn(fs.renameSync), rmSync: vi.fn(fs.rmSync) };
});

// A copy of its own, since another test file may have loaded it with the real file system.
const ownCopy = "../../cli/files/write.ts?mocked";
const { writeAtomically }: typeof import("../../cli/files/write.ts") = await import(ownCopy);

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const failing = (code: string) => () => {
  throw Object.assign(new Error(code), { code });
};

function outputOn(platform: NodeJS.Platform) {
  const folder = folderWith({ "a.pdf": "old" });
  vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  const pauses = vi.spyOn(Atomics, "wait").mockReturnValue("timed-out");
  return {
    write: () => writeAtomically(join(folder, "a.pdf"), "new"),
    contents: () => readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8")),
    waited: () => pauses.mock.calls.reduce((total, call) => total + call[3]!, 0),
  };
}

test("on Windows, a file that is held for a moment is written", () => {
  const { write, contents } = outputOn("win32");
  for (const code of ["EPERM", "EBUSY", "EACCES"]) vi.mocked(renameSync).mockImplementationOnce(failing(code));
  write();
  expect(contents()).toEqual(["new"]);
});

test("on Windows, a file that stays open is left whole after two seconds", () => {
  const { write, contents, waited } = outputOn("win32");
  vi.mocked(renameSync).mockImplementation(failing("EPERM"));
  expect(write).toThrow(/a\.pdf: it may be open in another program/);
  expect([contents(), waited()]).toEqual([["old"], 2000]);
});

test("a temporary file that cannot be removed does not hide the cause", () => {
  const { write } = outputOn("win32");
  for (const call of [renameSync, rmSync]) vi.mocked(call).mockImplementation(failing("EBUSY"));
  expect(write).toThrow("may be open in another program");
});

test.each([
  ["linux", "EACCES", "permission is denied"],
  ["win32", "ENOSPC", "the disk is full"],
] as const)("on %s, %s is not waited for", (platform, code, message) => {
  const { write, contents, waited } = outputOn(platform);
  vi.mocked(renameSync).mockImplementation(failing(code));
  expect(write).toThrow(message);
  expect([contents(), waited()]).toEqual([["old"], 0]);
});
