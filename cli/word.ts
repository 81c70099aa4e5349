/** Gives the Word renderer the files that it needs to turn figures into bitmaps. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { CalcDocument } from "../renderer/document/model.ts";
import { renderDocx } from "../renderer/docx/document.ts";

function installed(path: string): Uint8Array {
  return readFileSync(createRequire(import.meta.url).resolve(path));
}

export function wordFile(document: CalcDocument): Promise<Uint8Array> {
  // The condensed faces are about as wide as the Helvetica for which figures are laid out.
  const fonts = ["", "-Oblique"].map((face) => installed(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${face}.ttf`));
  return renderDocx(document, { wasm: installed("@resvg/resvg-wasm/index_bg.wasm"), fonts });
}
