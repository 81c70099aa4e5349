/** Paths within the opened folder, always with `/`. */

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** With its final `/`, or empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** The name without its ending. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, "");
}

/** Where `request` leads from the file at `from`. It starts with `../` if that is above where `from` starts. */
export function resolvePath(request: string, from: string): string {
  const names: string[] = [];
  for (const name of (folderOf(from) + request.replaceAll("\\", "/")).split("/"))
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  return names.join("/");
}

/** `beam.md` for 1, then `beam-2.md` and so on. */
export function numbered(path: string, count: number): string {
  return count === 1 ? path : path.replace(/(\.[^./]*)?$/, `-${count}$1`);
}
