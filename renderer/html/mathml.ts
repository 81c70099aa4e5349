/**
 * Puts a formula's MathML together from symbols that KaTeX has set once each, which is many times faster than having
 * it parse every formula. The markup is KaTeX's own to the byte, and a test holds it so. Only rows, fractions, roots,
 * scripts and brackets are known here; a formula with anything else is left to KaTeX whole.
 */

const tokenPattern =
  /\\(?:text|mathit|operatorname)\{[^{}\\]+\}|\\href\{\d+\}|\\(?:left|right)[()[\]]|\\[a-zA-Z]+|\d+(?:(?:\.|\{,\})\d+)*|\\?[^ ]/g;

/** What stands for itself, whatever its neighbours are. */
const symbolPattern =
  /^(?:[-+=<>/,;()a-zA-Zα-ωΓΔΘΛΞΠΣΦΨΩ]|\\(?:cdot|times|le|ge|ne|prime|Rightarrow|leftarrow|[,;])|\\\w+\{[^{}]+\})$/;

/** KaTeX runs neighbouring digits, their marks, and neighbouring texts together. */
const numeric = /^(?:<msu[bp]>)?<mn|^<mo separator="true" lspace/;

const neverRunsOn = /^(?:[-+=<>/()a-zA-Zα-ω]$|\\(?:cdot|times|frac|sqrt|left|displaystyle))/;

function runsOn(last: string, element: string): boolean {
  return last.startsWith("<mtext") ? element.startsWith("<mtext") : numeric.test(last) && numeric.test(element);
}

const mostSymbols = 50_000;

/** Thrown to leave a formula to KaTeX. */
const unknown = Symbol("unknown");

function withAttributes(element: string, attributes: string): string {
  const end = element.indexOf(">");
  return element.slice(0, end) + attributes + element.slice(end);
}

function row(elements: readonly string[]): string {
  return elements.length === 1 ? (elements[0] as string) : `<mrow>${elements.join("")}</mrow>`;
}

export class MathmlAssembler {
  private readonly symbols = new Map<string, string>();
  private tokens: readonly string[] = [];
  private at = 0;

  /** `typeset` gives KaTeX's outermost `<mrow>` for some TeX. */
  constructor(private readonly typeset: (tex: string) => string) {}

  /** What `typeset` would give, or nothing if the formula holds a construct that is not known here. */
  assemble(tex: string): string | undefined {
    this.tokens = tex.match(tokenPattern) ?? [];
    this.at = 0;
    try {
      const elements = this.elements();
      if (this.at < this.tokens.length) return undefined;
      const content = elements.join("");
      return elements.length === 1 && content.startsWith("<mrow") ? content : `<mrow>${content}</mrow>`;
    } catch (error) {
      if (error !== unknown) throw error;
      return undefined;
    }
  }

  /** Up to the end of the group or the bracket. */
  private elements(): string[] {
    const elements: string[] = [];
    let last = "";
    for (let token; (token = this.tokens[this.at]) && token !== "}" && !token.startsWith("\\right");) {
      this.at++;
      if (token === "\\," || token === "\\;") {
        elements.push(this.symbol(token));
        last = "";
        continue;
      }
      const element = this.scripted(this.element(token), token);
      // Looking into the markup joins up its pieces, so that is done only where two neighbours could run on.
      const mayRunOn = !neverRunsOn.test(token);
      if (mayRunOn && last !== "" && runsOn(last, element)) throw unknown;
      last = mayRunOn ? element : "";
      elements.push(element);
    }
    return elements;
  }

  private element(token: string): string {
    const known = this.symbols.get(token);
    if (known) return known;
    if (token >= "0" && token < ":") return `<mn>${token.includes(",") ? token.replaceAll("{,}", ",") : token}</mn>`;
    switch (token) {
      case "{":
        this.at--;
        return this.group();
      case "\\frac":
        return `<mfrac>${this.group()}${this.group()}</mfrac>`;
      case "\\sqrt":
        return `<msqrt>${this.group()}</msqrt>`;
      case "\\displaystyle":
        return `<mstyle scriptlevel="0" displaystyle="true">${this.elements().join("")}</mstyle>`;
      case "\\left(":
      case "\\left[": {
        const inner = this.elements().join("");
        const end = this.tokens[this.at++];
        if (end?.length !== "\\right)".length) throw unknown;
        return `<mrow><mo fence="true">${token.at(-1)}</mo>${inner}<mo fence="true">${end.at(-1)}</mo></mrow>`;
      }
      default:
        if (!token.startsWith("\\href{")) return this.symbol(token);
        return withAttributes(row(this.braced()), ` href="${token.slice("\\href{".length, -1)}"`);
    }
  }

  private scripted(base: string, token: string): string {
    const next = this.tokens[this.at];
    if (next !== "_" && next !== "^") return base;
    if (token.startsWith("\\operatorname")) throw unknown;
    const [early, above] = [this.script("_"), this.script("^")];
    const below = early || this.script("_");
    // KaTeX would give both to the last digit alone.
    if (below && above && base.startsWith("<mn")) throw unknown;
    const tag = below && above ? "msubsup" : below ? "msub" : "msup";
    return `<${tag}>${base}${below}${above}</${tag}>`;
  }

  private script(mark: "_" | "^"): string {
    if (this.tokens[this.at] !== mark) return "";
    this.at++;
    return this.group();
  }

  private braced(): string[] {
    if (this.tokens[this.at++] !== "{") throw unknown;
    const elements = this.elements();
    if (this.tokens[this.at++] !== "}") throw unknown;
    return elements;
  }

  /** A sign alone in a group has no space round it. */
  private group(): string {
    const element = row(this.braced());
    if (!/^<mo[ >]/.test(element)) return element;
    if (element.includes("lspace")) throw unknown;
    return withAttributes(element, ' lspace="0em" rspace="0em"');
  }

  private symbol(token: string): string {
    let element = this.symbols.get(token);
    if (element) return element;
    if (!symbolPattern.test(token)) throw unknown;
    // After an empty group, it is neither alone in its row nor the row itself.
    element = this.typeset(`{}${token}`).slice("<mrow><mrow></mrow>".length, -"</mrow>".length);
    if (this.symbols.size >= mostSymbols) this.symbols.clear();
    this.symbols.set(token, element);
    return element;
  }
}
