/** Unpacks zip and gzip within a budget. A size that the file declares is never trusted. */
import { Gunzip, Inflate, strFromU8 } from "fflate";
import { Refusal } from "../refusal.ts";

/** Bytes in a worksheet's file, and in all that is unpacked from it. */
export const largestWorksheet = 100_000_000;

export function damaged(cause: string): Refusal {
  return new Refusal(
    `the file is cut short or damaged: ${cause}`,
    "copy it again, or open it in the program that wrote it and save it anew",
  );
}

export function oversized(): Refusal {
  return new Refusal(
    `the worksheet holds more than ${largestWorksheet / 1e6} MB`,
    "remove its largest pictures or results, or split it, and save it again",
  );
}

export function encrypted(): Refusal {
  return new Refusal("the worksheet is encrypted", "open it with its password, and save a copy without protection");
}

/** Deflate expands a thousandfold at most, so no piece can overshoot the budget by much. */
const pieceSize = 8192;

const crcTable = Uint32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function checksum(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = (crcTable[(crc ^ (bytes[at] ?? 0)) & 255] ?? 0) ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const content = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    content.set(piece, filled);
    filled += piece.length;
  }
  return content;
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The parts of a zip, by their paths in lower case. Each is unpacked when it is asked for. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

/** One budget for a worksheet, the archives inside it and the worksheets that it refers to. */
export class Unpacker {
  private left = largestWorksheet;

  gunzip(packed: Uint8Array): Uint8Array {
    const content = this.expand(new Gunzip(), packed);
    if (packed.length < 18 || viewOf(packed).getUint32(packed.length - 8, true) !== checksum(content))
      throw damaged("its checksum is wrong");
    return content;
  }

  /** fflate's own zip reader checks neither sums nor passwords, and believes the sizes that it is told. */
  unzip(zip: Uint8Array): Archive {
    const view = viewOf(zip);
    const parts = new Map<string, () => Uint8Array>();
    let end = zip.length - 22;
    while (end >= 0 && view.getUint32(end, true) !== 0x06054b50) end--;
    if (end < 0) throw damaged("the list of its parts is missing");
    let at = view.getUint32(end + 16, true);
    for (let count = view.getUint16(end + 10, true); count > 0; count--) {
      const entry = at;
      if (entry + 46 > end || view.getUint32(entry, true) !== 0x02014b50)
        throw damaged("the list of its parts is broken");
      const short = (offset: number): number => view.getUint16(entry + offset, true);
      if (short(8) & 1) throw encrypted();
      const path = strFromU8(zip.subarray(entry + 46, entry + 46 + short(28)));
      parts.set(path.replaceAll("\\", "/").toLowerCase(), () => this.part(zip, entry));
      at += 46 + short(28) + short(30) + short(32);
    }
    return parts;
  }

  spend(bytes: number): void {
    if ((this.left -= bytes) < 0) throw oversized();
  }

  private part(zip: Uint8Array, entry: number): Uint8Array {
    const view = viewOf(zip);
    const header = view.getUint32(entry + 42, true);
    if (header + 30 > zip.length) throw damaged("one of its parts is missing");
    const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
    const packed = zip.subarray(start, start + view.getUint32(entry + 20, true));
    const isStored = view.getUint16(entry + 10, true) === 0;
    if (isStored) this.spend(packed.length);
    const content = isStored ? packed : this.expand(new Inflate(), packed);
    if (checksum(content) !== view.getUint32(entry + 16, true)) throw damaged("its checksum is wrong");
    return content;
  }

  private expand(stream: Gunzip | Inflate, packed: Uint8Array): Uint8Array {
    const pieces: Uint8Array[] = [];
    stream.ondata = (piece: Uint8Array): void => {
      this.spend(piece.length);
      pieces.push(piece);
    };
    try {
      for (let at = 0; at < packed.length; at += pieceSize)
        stream.push(packed.subarray(at, at + pieceSize), at + pieceSize >= packed.length);
    } catch (error) {
      throw error instanceof Refusal ? error : damaged("it does not unpack");
    }
    return joined(pieces);
  }
}
