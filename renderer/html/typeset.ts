/** TeX to markup. KaTeX is nearly all of a page's cost, so nothing is typeset twice. */
import katex, { type KatexOptions } from "katex";
import { linesOf, texOf, widthOf, type Formula } from "../notation/formula.ts";
import { attribute, escapeHtml } from "./markup.ts";

export type MathFormat = "html" | "mathml";

/** Trust is for tracing marks. Nothing that a sheet says reaches these options unescaped. */
const ours: Readonly<Record<MathFormat, { readonly options: KatexOptions; readonly mark: string }>> = {
  html: {
    options: {
      output: "htmlAndMathml",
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

/** Drops the copy of the TeX, which here is cluttered with tracing marks. */
function withoutAnnotation(markup: string): string {
  const [open, end] = [markup.indexOf("<semantics>"), markup.indexOf("<annotation")];
  const close = markup.indexOf("</semantics>", end);
  if (open < 0 || end < 0) return markup;
  const start = markup.slice(0, markup.indexOf("<math"));
  return `${start}<math>${markup.slice(open + "<semantics>".length, end)}${markup.slice(close + "</semantics>".length)}`;
}

/** Turns tracing links into data, and tells the browser which minus signs are no subtraction. */
function finishedMathml(markup: string): string {
  return markup
    .replace(/ href="(?=\d+"[^<>]*>)/g, ' data-use="')
    .replace(/(?<=(?:[=(≤≥≠←]|&[lg]t;)<\/mo>)<mo>−/g, '<mo form="prefix">−');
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
    const markup = withoutAnnotation(render(tex, ours[format].options));
    return remember(format, tex, format === "mathml" ? finishedMathml(markup) : markup);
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
  const { output } = ours[format].options;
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
