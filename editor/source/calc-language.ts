/** Colours a line of a `calc` fence. It goes by looks alone; what a name means is the engine's to say. */
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** The letters of a name, its subscript and its fields. */
export const namePattern = /[\p{L}∞°](?:[\p{L}\p{M}\p{N}_'′°]|\.(?=[\p{L}\p{N}]))*/u;

const name = new RegExp(`^${namePattern.source}`, "u");
const number = /^(?:\d[\d_]*(?:\.(?!\.)\d*)?|\.\d+)(?:e[-+]?\d+)?/i;
const leadingWord = /^(?:input|check|unit|include|plot|draw|while|return)\b(?=\s+[^\s:=*/^+]|\s*$)/;
const solverWord = /^(?:Given\b|(?:Find|Minerr|Minimize|Maximize|Odesolve)(?=\())/i;
const innerWords = new Set(["if", "else", "otherwise", "for", "in", "and", "or", "not", "break", "continue"]);
const wordsAfterValue = new Set(["of", "within", "step"]);
const definedHere = /^(?:\([^()]*\)|\[[^[\]]*\])?\s*:=/;

interface State {
  /** What the last token makes of a name that follows it. */
  after: "number" | "unit" | "value" | "arrow" | "operator";
  inDisplay: boolean;
}

function wordStyle(word: string, stream: StringStream, state: State): string {
  const { after } = state;
  state.after = "operator";
  if (innerWords.has(word) && !(word === "in" && after !== "value")) {
    state.inDisplay = false;
    return "keyword";
  }
  if (wordsAfterValue.has(word) && after !== "operator") return "keyword";
  if (after === "number" || after === "arrow" || state.inDisplay) {
    state.after = "unit";
    // A unit runs on through touching operators; which single letters do so is left to the engine.
    stream.match(/^(?:[*/·](?:°?\p{L}{2,}|[ms])(?![\p{L}\p{N}_(])|\^-?\d+|[²³])*/u);
    return "unit";
  }
  state.after = "value";
  if (word === "true" || word === "false") return "number";
  if (stream.match(definedHere, false)) return "defined";
  return stream.peek() === "(" ? "called" : "variableName";
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) Object.assign(state, { after: "operator", inDisplay: false });
  if (stream.eatSpace()) return null;
  if (stream.match(/^#.*/)) return "comment";
  if (stream.match(solverWord) || (stream.pos === stream.string.search(/\S/) && stream.match(leadingWord)))
    return "keyword";

  if (state.after === "number" && stream.match(/^(?:['"%°](?!\p{L})|\[[^\]]*\])/u)) {
    state.after = "unit";
    return "unit";
  }
  if (stream.match(/^["“](?:[^"”\\]|\\.)*["”]?/)) {
    state.after = "value";
    return "string";
  }
  if (stream.match(number)) {
    state.after = "number";
    return "number";
  }
  if (stream.match(name)) return wordStyle(stream.current(), stream, state);
  if (stream.match(/^(?:->|→)/)) {
    Object.assign(state, { after: "arrow", inDisplay: true });
    return "keyword";
  }

  const sign = stream.match(/^(?::=|\.\.)/) ? stream.current() : stream.next();
  if (sign === "," || sign === ")") state.inDisplay = false;
  state.after = sign === ")" || sign === "]" ? "value" : "operator";
  return "operator";
}

export const calcLanguage = StreamLanguage.define<State>({
  name: "calc",
  startState: () => ({ after: "operator", inDisplay: false }),
  token,
  tokenTable: {
    unit: tags.unit,
    defined: tags.definition(tags.variableName),
    called: tags.function(tags.variableName),
  },
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "["] }, wordChars: "'′" },
});
