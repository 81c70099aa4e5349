/** A sheet's own words as TeX that can only ever print them. */
import type { Box } from "./formula.ts";

const specials: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  // TeX would join these into dashes and curl these quotes.
  "-": "-{}",
  "'": "'{}",
  "`": "`{}",
};

/** Signs that TeX knows only as mathematics. */
const signs: Readonly<Record<string, string>> = {
  "·": "{\\cdot}",
  "×": "{\\times}",
  "±": "{\\pm}",
  "≤": "{\\le}",
  "≥": "{\\ge}",
  "−": "{-}",
  "∞": "\\infty ",
  µ: "μ",
  "²": "{}^{2}",
  "³": "{}^{3}",
};

const mathematical = /([α-ωϑϕϵΓΔΘΛΞΠΣΥΦΨΩ·×±≤≥−∞µ²³])/u;

function escaped(text: string): string {
  // KaTeX rejects control and private-use characters, and accents that it does not know.
  return text
    .replace(/[\p{Cc}\p{Co}\p{Cs}\p{Zl}\p{Zp}]/gu, " ")
    .replace(/[\u0300-\u036f\u202a-\u202e\u2066-\u2069]/g, "\uFFFD")
    .replace(/[\\^~{}$&#%_]|([-'`])(?=\1)/g, (sign) => specials[sign] ?? `\\${sign}`);
}

/** `text` in the face that `command` gives, with Greek letters and signs set as mathematics. */
export function textTex(text: string, command = "\\text"): string {
  if (/^[A-Za-z0-9 ,.]+$/.test(text)) return `${command}{${text}}`;
  return text
    .normalize("NFC")
    .split(mathematical)
    .map((run, index) => (index % 2 === 1 ? (signs[run] ?? run) : run && `${command}{${escaped(run)}}`))
    .join("");
}

const letterWidths = new Map(
  Object.entries({
    " ,.:;'!|iljf\u2008": 0.3,
    "trsI()[]-": 0.4,
    cez: 0.45,
    "0123456789/ago": 0.5,
    w: 0.73,
    "m%": 0.84,
    "MW@": 1,
  }).flatMap(([letters, width]) => Array.from(letters, (letter) => [letter, width] as const)),
);

/** In ems, close to the widths of Computer Modern. */
export function textWidth(text: string): number {
  let width = 0;
  for (const letter of text) {
    width += letterWidths.get(letter) ?? (letter > "\u2e7f" ? 1 : letter === letter.toLowerCase() ? 0.56 : 0.76);
  }
  return width;
}

export function textBox(text: string, command?: string): Box {
  return { marked: textTex(text, command), width: textWidth(text), height: 1 };
}

/** Long text, cut after spaces or else anywhere, so that it can run over several lines. */
export function textBoxes(text: string, command?: string): Box[] {
  if (text.length <= 28) return [textBox(text, command)];
  return (text.match(/.{1,24}(?: |$)|.{1,24}/gsu) ?? []).map((run) => textBox(run, command));
}
