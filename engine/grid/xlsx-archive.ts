/** The XML parts inside an `.xlsx` file, unpacked within a limit and read as a stream of tags. */
// oxlint-disable-next-line typescript/triple-slash-reference -- other folders' compilations must find these types too
/// <reference path="./saxen.d.ts" />
import { unzipSync, type UnzipFileInfo } from "fflate";
import { Parser } from "saxen";
import { decodeText } from "./decode.ts";
import { GridError } from "./rows.ts";

const mostUnpacked = 100_000_000;

export interface Visitor {
  open?(tag: string, attributes: () => Record<string, string | undefined>): void;
  /** `text` is what the element holds, if it has no children. */
  close?(tag: string, text: string): void;
}

export class Archive {
  private unpacked = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Tags come without their prefixes. A part that is missing has none. */
  visit(path: string, visitor: Visitor): void {
    const part = this.unpack(path);
    if (!part) return;
    const parser = new Parser();
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    let text = "";
    parser.on("openTag", (name, attributes) => {
      text = "";
      visitor.open?.(local(name), attributes);
    });
    parser.on("text", (more, decode) => (text += decode(more)));
    parser.on("cdata", (more) => (text += more));
    parser.on("closeTag", (name) => visitor.close?.(local(name), text));
    parser.parse(decodeText(part));
  }

  /** Sizes are checked before anything is inflated, and a part that understates its size is cut off there. */
  private unpack(path: string): Uint8Array | undefined {
    const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
      if (name.replaceAll("\\", "/").toLowerCase() !== path.toLowerCase()) return false;
      if (size > originalSize * 1.1 + 1000) throw new Error("a part understates its size");
      if ((this.unpacked += originalSize) > mostUnpacked)
        throw new GridError(`it unpacks to more than the limit of ${mostUnpacked / 1e6} MB; save the table as CSV`);
      return true;
    };
    return Object.values(unzipSync(this.bytes, { filter }))[0];
  }
}
