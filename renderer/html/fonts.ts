/** The fonts of a page, as data in its style sheet: Source Serif for text, and KaTeX's for mathematics. */
import latin from "@fontsource/source-serif-4/files/source-serif-4-latin-400-normal.woff2?inline";
import latinItalic from "@fontsource/source-serif-4/files/source-serif-4-latin-400-italic.woff2?inline";
import latinBold from "@fontsource/source-serif-4/files/source-serif-4-latin-600-normal.woff2?inline";
import latinExtended from "@fontsource/source-serif-4/files/source-serif-4-latin-ext-400-normal.woff2?inline";
import latinExtendedBold from "@fontsource/source-serif-4/files/source-serif-4-latin-ext-600-normal.woff2?inline";
import greek from "@fontsource/source-serif-4/files/source-serif-4-greek-400-normal.woff2?inline";
import greekBold from "@fontsource/source-serif-4/files/source-serif-4-greek-600-normal.woff2?inline";
import cyrillic from "@fontsource/source-serif-4/files/source-serif-4-cyrillic-400-normal.woff2?inline";
import cyrillicBold from "@fontsource/source-serif-4/files/source-serif-4-cyrillic-600-normal.woff2?inline";
import main from "katex/dist/fonts/KaTeX_Main-Regular.woff2?inline";
import mainItalic from "katex/dist/fonts/KaTeX_Main-Italic.woff2?inline";
import mainBold from "katex/dist/fonts/KaTeX_Main-Bold.woff2?inline";
import mathItalic from "katex/dist/fonts/KaTeX_Math-Italic.woff2?inline";
import size1 from "katex/dist/fonts/KaTeX_Size1-Regular.woff2?inline";
import size2 from "katex/dist/fonts/KaTeX_Size2-Regular.woff2?inline";
import size3 from "katex/dist/fonts/KaTeX_Size3-Regular.woff2?inline";
import size4 from "katex/dist/fonts/KaTeX_Size4-Regular.woff2?inline";
import ams from "katex/dist/fonts/KaTeX_AMS-Regular.woff2?inline";
import mainBoldItalic from "katex/dist/fonts/KaTeX_Main-BoldItalic.woff2?inline";
import mathBoldItalic from "katex/dist/fonts/KaTeX_Math-BoldItalic.woff2?inline";
import caligraphic from "katex/dist/fonts/KaTeX_Caligraphic-Regular.woff2?inline";
import fraktur from "katex/dist/fonts/KaTeX_Fraktur-Regular.woff2?inline";
import sansSerif from "katex/dist/fonts/KaTeX_SansSerif-Regular.woff2?inline";
import script from "katex/dist/fonts/KaTeX_Script-Regular.woff2?inline";
import typewriter from "katex/dist/fonts/KaTeX_Typewriter-Regular.woff2?inline";
import type { MathFormat } from "./typeset.ts";

interface Face {
  readonly css: string;
  /** KaTeX's class names that call for it. Without any, every page needs it. */
  readonly classes: readonly string[] | undefined;
}

const bold = "font-weight:600 700;";
const italic = "font-style:italic;";

function face(family: string, data: string, descriptors: string, classes?: readonly string[]): Face {
  return { css: `@font-face{font-family:"${family}";${descriptors}src:url(${data}) format("woff2")}`, classes };
}

const mathFaces = [
  face("KaTeX_Main", main, ""),
  face("KaTeX_Main", mainItalic, italic),
  face("KaTeX_Main", mainBold, bold),
  face("KaTeX_Math", mathItalic, italic),
  face("KaTeX_Size1", size1, ""),
  face("KaTeX_Size2", size2, ""),
  face("KaTeX_Size3", size3, ""),
  face("KaTeX_Size4", size4, ""),
  face("KaTeX_AMS", ams, "", ["amsrm", "mathbb", "textbb"]),
  face("KaTeX_Main", mainBoldItalic, bold + italic, ["boldsymbol", "textbf textit", "textit textbf"]),
  face("KaTeX_Math", mathBoldItalic, bold + italic, ["boldsymbol"]),
  face("KaTeX_Caligraphic", caligraphic, "", ["mathcal"]),
  face("KaTeX_Fraktur", fraktur, "", ["frak"]),
  face("KaTeX_SansSerif", sansSerif, "", ["mathsf", "textsf"]),
  face("KaTeX_Script", script, "", ["mathscr", "textscr"]),
  face("KaTeX_Typewriter", typewriter, "", ["mathtt", "texttt"]),
];

function alphabet(range: string, regular: string, heavy: string): string {
  const covers = `unicode-range:${range};`;
  return face("Longhand Text", regular, covers).css + face("Longhand Text", heavy, bold + covers).css;
}

const alphabets = [
  { letters: /[\u0100-\u024f]/, css: (): string => alphabet("U+100-24F", latinExtended, latinExtendedBold) },
  { letters: /[\u0370-\u03ff]/, css: (): string => alphabet("U+370-3FF", greek, greekBold) },
  { letters: /[\u0400-\u045f]/, css: (): string => alphabet("U+400-45F", cyrillic, cyrillicBold) },
];

/** Every font, or just those that a finished page needs. MathML is set in the reader's own mathematical font. */
export function fontCss(page?: { readonly html: string; readonly math: MathFormat }): string {
  const text = [
    face("Longhand Text", latin, ""),
    face("Longhand Text", latinItalic, italic),
    face("Longhand Text", latinBold, bold),
  ];
  // Only the author's own TeX can call for the rarer faces, and a long page is slow to search.
  const names = page?.html.includes("lh-tex") ? undefined : ["amsrm"];
  const isUsed = (name: string): boolean => (names?.includes(name) ?? true) && (page?.html.includes(name) ?? true);
  const math =
    page?.math === "mathml" ? [] : mathFaces.filter(({ classes }) => !page || (classes?.some(isUsed) ?? true));
  const others = alphabets.filter(({ letters }) => !page || letters.test(page.html));
  return [...text, ...math].map(({ css }) => css).join("") + others.map(({ css }) => css()).join("");
}
