/** Walks the parts of a document. */
import type { Content, Part } from "./model.ts";

/** The parts directly inside a list, a quote, a fold or a set of columns. */
export function innerParts(content: Content): readonly Part[] | undefined {
  if (content.kind === "list") return content.items.flat();
  return content.kind === "quote" || content.kind === "folded" || content.kind === "columns"
    ? content.parts
    : undefined;
}

/** In reading order, each before the parts inside it. */
export function allParts(parts: readonly Part[], found: Part[] = []): Part[] {
  for (const part of parts) {
    found.push(part);
    const inner = innerParts(part.content);
    if (inner) allParts(inner, found);
  }
  return found;
}
