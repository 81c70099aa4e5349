/** Reads XML back strictly, so that a malformed file fails its test. */
import { parseXml, XmlElement } from "@rgrove/parse-xml";

function descendants(element: XmlElement): XmlElement[] {
  return [element, ...element.children.flatMap((child) => (child instanceof XmlElement ? descendants(child) : []))];
}

export function named(root: string | XmlElement, name?: string): XmlElement[] {
  return descendants(typeof root === "string" ? parseXml(root).root! : root).filter(
    (element) => !name || element.name === name,
  );
}
