/** The pictures of a worksheet, as files beside its sheet. */
import { strFromU8 } from "fflate";
import { pngFromBitmap } from "./bitmaps.ts";

export interface SheetFile {
  /** From the sheet's folder, with `/`. */
  readonly path: string;
  readonly content: Uint8Array | string;
}

const signatures = { png: "\x89PNG", jpg: "\xFF\xD8\xFF", gif: "GIF8" };

/** Every pass of the translation asks for the same pictures. */
const converted = new WeakMap<Uint8Array, Uint8Array | undefined>();

export class Pictures {
  readonly files: SheetFile[] = [];

  constructor(private readonly stem: string) {}

  /** The Markdown that shows it; nothing, if it is of a format that documents cannot show. */
  add(given: Uint8Array, alt: string): string | undefined {
    if (given[0] === 0x42 && given[1] === 0x4d && !converted.has(given)) converted.set(given, pngFromBitmap(given));
    const content = converted.get(given) ?? given;
    const start = strFromU8(content.subarray(0, 4), true);
    const [ending] = Object.entries(signatures).find(([, signature]) => start.startsWith(signature)) ?? [];
    if (!ending) return undefined;
    const path = `${this.stem}-images/${this.files.length + 1}.${ending}`;
    this.files.push({ path, content });
    return `![${alt}](${path.replace(/[\s()<>%#?\\&]/g, (sign) => (sign < "\x80" ? `%${sign.charCodeAt(0).toString(16).padStart(2, "0")}` : encodeURI(sign)))})`;
  }
}
