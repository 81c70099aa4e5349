/** The text of Mathcad Prime: a XAML flow document for each region. */
import type { Formula } from "../model/formula.ts";
import type { Paragraph, Run, TextStyle } from "../model/worksheet.ts";
import { numberAt, textOf, type Tag } from "./xml.ts";

function styleOf(tag: Tag, outer: TextStyle): TextStyle {
  const { FontWeight, FontStyle, TextDecorations, BaselineAlignment, NavigateUri } = tag.attributes;
  const script = `${BaselineAlignment} ${tag.attributes["Typography.Variants"]}`;
  return {
    bold: tag.name === "Bold" || (FontWeight ? FontWeight.includes("Bold") : outer.bold),
    italic: tag.name === "Italic" || (FontStyle ? FontStyle === "Italic" : outer.italic),
    underline: TextDecorations?.includes("Underline") ?? outer.underline,
    script: script.includes("Subscript") ? "sub" : script.includes("Superscript") ? "sup" : outer.script,
    size: numberAt(tag, "FontSize") ?? outer.size,
    href: NavigateUri ?? outer.href,
  };
}

/** `formulas` are those of the math within the text, in order. Each leaves a stand-in where it stood. */
export function readFlowDocument(document: Tag, formulas: readonly Formula[]): Paragraph[] {
  const waiting = [...formulas];

  function runsOf(node: Tag | string, outer: TextStyle): Run[] {
    if (typeof node === "string") return [{ ...outer, text: node }];
    if (node.name.includes(".")) return [];
    if (node.name === "LineBreak") return [{ text: " " }];
    if (node.name === "InlineUIContainer") return waiting.splice(0, 1).map((formula) => ({ formula }));
    const style = styleOf(node, outer);
    if (node.name === "Run") return [{ ...style, text: node.attributes["Text"] ?? textOf(node) }];
    return node.content.flatMap((part) => runsOf(part, style));
  }

  function paragraphsOf(tag: Tag, outer: TextStyle, list: Paragraph["list"]): Paragraph[] {
    if (tag.name === "Paragraph") return [{ runs: runsOf(tag, outer), list }];
    const marker = /Decimal|Latin|Roman/.test(tag.attributes["MarkerStyle"] ?? "") ? "number" : "bullet";
    return tag.tags.flatMap((inner) => paragraphsOf(inner, styleOf(tag, outer), tag.name === "List" ? marker : list));
  }

  const paragraphs = paragraphsOf(document, {}, undefined);
  return [...paragraphs, ...waiting.map((formula) => ({ runs: [{ formula }] }))];
}
