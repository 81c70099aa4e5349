/** The pictures of a worksheet, as files beside its sheet. */
import { strFromU8 } from "fflate";

export interface SheetFile {
  /** From the sheet's folder, with `/`. */
  readonly path: string;
  readonly content: Uint8Array | string;
}

const signatures = { png: "\x89PNG", jpg: "\xFF\xD8\xFF", gif: "GIF8", bmp: "BM" };

export class Pictures {
  readonly files: SheetFile[] = [];

  constructor(private readonly stem: string) {}

  /** The Markdown that shows it; nothing, if it is of a format that documents cannot show. */
  add(content: Uint8Array, alt: string): string | undefined {
    const start = strFromU8(content.subarray(0, 4), true);
    const [ending] = Object.entries(signatures).find(([, signature]) => start.startsWith(signature)) ?? [];
    if (!ending) return undefined;
    const path = `${this.stem}-images/${this.files.length + 1}.${ending}`;
    this.files.push({ path, content });
    return `![${alt}](${path.replace(/[\s()<>%#?\\&]/g, (sign) => (sign < "\x80" ? `%${sign.charCodeAt(0).toString(16).padStart(2, "0")}` : encodeURI(sign)))})`;
  }
}
