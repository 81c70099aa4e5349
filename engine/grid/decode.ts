/** Bytes to text, for sheets and tables alike: a byte-order mark, else strict UTF-8, else Windows-1252. */
import { GridError } from "./rows.ts";

// Every platform has it, but the engine is compiled without any platform's types.
declare const TextDecoder: new (
  encoding: string,
  options?: { fatal: boolean },
) => { decode(bytes?: Uint8Array, options?: { stream: boolean }): string };

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Decodes a file piece by piece; with no piece, it ends the file. */
export type Decoder = (piece?: Uint8Array) => string;

export function decodeText(bytes: Uint8Array): string {
  const decode = decoderFor(encodingOf([bytes]));
  return decode(bytes) + decode();
}

/** Goes through all the pieces of an unmarked file, since its one accent may be on its last line. */
export function encodingOf(pieces: Iterable<Uint8Array>): Encoding {
  const utf8 = new TextDecoder("utf-8");
  const check = new TextDecoder("utf-8", { fatal: true });
  let [isFirst, isValid, hasForeignWord] = [true, true, false];
  let [sound, broken] = [0, 0];
  for (const piece of pieces) {
    const marked = isFirst ? markedEncoding(piece) : undefined;
    if (marked) return marked;
    isFirst = false;
    isValid &&= succeeds(() => check.decode(piece, { stream: true }));
    const beyondAscii = utf8.decode(piece, { stream: true }).replace(/[ -~\s]+/g, "");
    const unbroken = beyondAscii.replaceAll("\ufffd", "").length;
    [sound, broken] = [sound + unbroken, broken + beyondAscii.length - unbroken];
    hasForeignWord ||= !isValid && holdsForeignWord(piece);
  }
  if (isValid && succeeds(() => check.decode())) return "utf-8";
  // Western text is hardly ever sound UTF-8 by chance. Read as Western, γ and ° would turn into other letters.
  if (sound > 0 && sound >= broken)
    throw new GridError(
      "it is partly UTF-8 and partly another encoding; check its accents, and save it again as UTF-8",
    );
  if (hasForeignWord) throw new GridError("its code page is not the Western one; save it again as UTF-8");
  return "windows-1252";
}

/** Western words have an accent or two, where Cyrillic, Greek and East Asian ones have nothing but high bytes. */
function holdsForeignWord(piece: Uint8Array): boolean {
  const run = new Set<number>();
  for (const byte of piece) {
    if (byte > 0xa0) run.add(byte);
    else if (run.size > 0) run.clear();
    if (run.size >= 5) return true;
  }
  return false;
}

export function decoderFor(encoding: Encoding): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (piece) => {
    try {
      // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses ’ ” – €.
      return decoder.decode(piece, { stream: piece !== undefined });
    } catch {
      throw new GridError(`it is marked as ${encoding.toUpperCase()}, but part of it is not; save it again as UTF-8`);
    }
  };
}

function succeeds(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

function markedEncoding(start: Uint8Array): Encoding | undefined {
  const [a, b, c, d] = start;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe && (c !== 0 || d !== 0)) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";

  // Text has no zero bytes, but for the upper halves of Latin letters in unmarked UTF-16.
  const sample = start.subarray(0, 2048);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even < odd / 20) return "utf-16le";
  if (even > sample.length / 4 && odd < even / 20) return "utf-16be";
  if (even + odd === 1) return undefined;
  throw new GridError("it is not text in UTF-8, UTF-16 or Windows-1252");
}
