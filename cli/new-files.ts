/** Where `new` and `import` put a sheet and its companions. Neither ever replaces a file. */
import { lstatSync, rmSync, statSync } from "node:fs";
import { alreadyThere, writeNew } from "./files/write.ts";

export interface NewFile {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** Whether it is a folder, or ends as the name of one does. */
export function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || (statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false);
}

export function refuseExisting(path: string): void {
  if (lstatSync(path, { throwIfNoEntry: false })) throw alreadyThere(path);
}

export function writeAllOrNone(files: readonly NewFile[]): void {
  for (const { path } of files) refuseExisting(path);
  const written: string[] = [];
  try {
    for (const { path, content } of files) {
      writeNew(path, content);
      written.push(path);
    }
  } catch (error) {
    for (const path of written) rmSync(path, { force: true });
    throw error;
  }
}
