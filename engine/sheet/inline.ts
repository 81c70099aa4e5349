/** Reads inline Markdown. */
import type Token from "markdown-it/lib/token.mjs";
import { markdown } from "./markdown.ts";
import type { Inline, RichText } from "./structure.ts";

const known = new Map<string, readonly Inline[]>();
const mostKnown = 100_000;
const wrappers: Readonly<Record<string, "emphasis" | "strong" | "strike">> = {
  em_open: "emphasis",
  strong_open: "strong",
  s_open: "strike",
};

/** `references` are the file's link definitions, as markdown-it collects them. */
export function richText(source: string, line: number, references?: object): RichText {
  if (references && source.includes("]")) return { line, source, content: parse(source, references) };
  let content = known.get(source);
  if (!content) {
    if (known.size >= mostKnown) known.clear();
    known.set(source, (content = parse(source)));
  }
  return { line, source, content };
}

function parse(source: string, references?: object): Inline[] {
  const tokens: Token[] = [];
  markdown.inline.parse(source, markdown, { references }, tokens);
  const root: Inline[] = [];
  const open = [root];
  let lineOffset = 0;
  for (const token of tokens) {
    const content = open.at(-1) as Inline[];
    if (token.nesting < 0) open.pop();
    else if (token.nesting > 0) {
      const inner: Inline[] = [];
      const kind = wrappers[token.type];
      // Emphasis nested without end would be a tree too deep to walk.
      if (open.length > 20) open.push(content);
      else {
        content.push(
          kind ? { kind, content: inner } : { kind: "link", href: token.attrGet("href") ?? "", content: inner },
        );
        open.push(inner);
      }
    } else {
      const [inline, last] = [leafOf(token, lineOffset), content.at(-1)];
      if (inline?.kind === "text" && last?.kind === "text")
        content[content.length - 1] = { kind: "text", text: last.text + inline.text };
      else if (inline) content.push(inline);
      lineOffset += token.type.endsWith("break") && token.type !== "break" ? 1 : token.content.split("\n").length - 1;
    }
  }
  return root;
}

function leafOf(token: Token, lineOffset: number): Inline | undefined {
  const text = token.content;
  switch (token.type) {
    case "note":
      return undefined;
    case "softbreak":
      return { kind: "text", text: " " };
    case "hardbreak":
    case "break":
      return { kind: "break" };
    case "code_inline":
      return /^=(?![=>])\s*\S/.test(text)
        ? { kind: "value", code: text.slice(1).trim(), lineOffset }
        : { kind: "code", text };
    case "math_inline":
      return { kind: "math", text };
    case "citation":
    case "label":
      return { kind: token.type, text };
    case "image":
      return { kind: "image", src: token.attrGet("src") ?? "", alt: text, title: token.attrGet("title") ?? undefined };
    default:
      return text === "" ? undefined : { kind: "text", text };
  }
}

/** The `` `= code` `` within `content`. */
export function inlineValues(content: readonly Inline[]): (Inline & { kind: "value" })[] {
  return content.flatMap((inline) =>
    inline.kind === "value" ? [inline] : "content" in inline ? inlineValues(inline.content) : [],
  );
}
