import { element } from "../dom.ts";

/** Hands the user a file, through the browser. */
export function download(name: string, content: string | Uint8Array | Blob, type: string): void {
  const href = URL.createObjectURL(new Blob([content instanceof Uint8Array ? content.slice() : content], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
