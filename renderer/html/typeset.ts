/** TeX to markup. KaTeX is slow, so nothing is typeset twice, and MathML is assembled without it where it can be. */
import katex, { type KatexOptions } from "katex";
import { linesOf, texOf, widthOf, type Formula } from "../notation/formula.ts";
import { attribute, escapeHtml } from "./markup.ts";
import { MathmlAssembler } from "./mathml.ts";

export type MathFormat = "html" | "mathml";

/** Trust is for tracing marks. Nothing that a sheet says reaches these options unescaped. */
const ours: Readonly<Record<MathFormat, { readonly options: KatexOptions; readonly mark: string }>> = {
  html: {
    options: {
      output: "html",
      strict: "ignore",
      maxExpand: Infinity,
      trust: ({ command }) => command === "\\htmlData",
    },
    mark: "\\htmlData{use=$1}{$2}",
  },
  // KaTeX puts no data attribute on MathML, so the mark travels as a link.
  mathml: {
    options: { output: "mathml", strict: "ignore", maxExpand: Infinity, trust: ({ command }) => command === "\\href" },
    mark: "\\href{$1}{$2}",
  },
};

const mostCharacters = 40_000_000;
const known: Readonly<Record<MathFormat, Map<string, string>>> = { html: new Map(), mathml: new Map() };
let characters = 0;

function remember(format: MathFormat, key: string, markup: string): string {
  if ((characters += markup.length) > mostCharacters) {
    known.html.clear();
    known.mathml.clear();
    characters = 0;
  }
  known[format].set(key, markup);
  return markup;
}

function render(tex: string, options: KatexOptions): string {
  if (!/[^ -~α-ω]|\\char/.test(tex)) return katex.renderToString(tex, options);
  // KaTeX writes to the console for each letter that its fonts lack, and no option stops it.
  const { warn } = console;
  console.warn = (): void => {};
  try {
    return katex.renderToString(tex, options);
  } finally {
    console.warn = warn;
  }
}

/** The formula's own row, without the copy of the TeX, which here is cluttered with tracing marks. */
function katexRow(tex: string): string {
  const markup = render(tex, ours.mathml.options);
  return markup.slice(markup.indexOf("<semantics>") + "<semantics>".length, markup.indexOf("<annotation"));
}

const assembler = new MathmlAssembler(katexRow);

function mathElement(tex: string): string {
  return `<math>${assembler.assemble(tex) ?? katexRow(tex)}</math>`;
}

/** Turns tracing links into data, and tells the browser which minus signs are no subtraction. */
function mathmlOf(tex: string): string {
  let math = mathElement(tex);
  if (tex.includes("\\href")) math = math.replace(/ href="(?=\d+"[^<>]*>)/g, ' data-use="');
  if (tex.includes("-")) math = math.replace(/(?<=(?:[=(≤≥≠←]|&[lg]t;)<\/mo>)<mo>−/g, '<mo form="prefix">−');
  return `<span class="katex">${math}</span>`;
}

/** With MathML beside it for screen readers, where KaTeX would put it. */
function htmlOf(tex: string, unmarked: string): string {
  const drawn = render(tex, ours.html.options).slice('<span class="katex">'.length);
  return `<span class="katex"><span class="katex-mathml">${mathElement(unmarked)}</span>${drawn}`;
}

function unreadable(tex: string, error: unknown): string {
  const reason = error instanceof Error ? error.message.replace("KaTeX parse error: ", "") : "";
  return `<code class="lh-unreadable"${attribute("title", reason)}>${escapeHtml(tex)}</code>`;
}

function typeset(formula: Formula, prefix: string, format: MathFormat): string {
  const tex = prefix + texOf(formula, ours[format].mark);
  const found = known[format].get(tex);
  if (found) return found;
  try {
    return remember(format, tex, format === "mathml" ? mathmlOf(tex) : htmlOf(tex, prefix + texOf(formula)));
  } catch (error) {
    return unreadable(texOf(formula), error);
  }
}

/** A formula up to this wide is set whole; a longer one in runs, between which the browser breaks its lines. */
const longestWhole = 20;
const runWidth = 9;

/** `follows`: it starts with a sign that joins it to what stands before. */
export function formulaHtml(formula: Formula, format: MathFormat, follows = false): string {
  if (formula.length === 0) return "";
  const runs = widthOf(formula) <= longestWhole ? [formula] : linesOf(formula, runWidth);
  let html = "";
  for (const run of runs) {
    const style = run.some((piece) => piece.height > 1) ? "\\displaystyle " : "";
    html += typeset(run, follows || html ? `${style}{}` : style, format);
  }
  return html;
}

/** Browsers do not break MathML. Past this many characters, the style sheet does it for them, less well spaced. */
const longestUnbroken = 150;

/** These would write to the terminal. */
const silenced = { "\\message": "", "\\errmessage": "", "\\show": "" };

/** The author's own TeX: no links, pictures or attributes, and bounded in size and in work. */
export function authorHtml(tex: string, displayMode: boolean, format: MathFormat): string {
  const key = `${displayMode ? "$$" : "$"}${tex}`;
  const found = known[format].get(key);
  if (found) return found;
  const output = format === "html" ? "htmlAndMathml" : format;
  try {
    const options = { output, displayMode, strict: "ignore", trust: false, maxSize: 20, maxExpand: 1000 } as const;
    return remember(
      format,
      key,
      `<span class="lh-tex${tex.length > longestUnbroken ? " lh-long" : ""}">${render(tex, { ...options, macros: { ...silenced } })}</span>`,
    );
  } catch (error) {
    return unreadable(tex, error);
  }
}
