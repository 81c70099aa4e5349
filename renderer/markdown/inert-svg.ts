/** An author's SVG as a file that is safe to open: held as an image inside another, it runs and fetches nothing. */
import { base64 } from "../html/markup.ts";

export function inertSvg(bytes: Uint8Array): string {
  const root = /<svg\s[^>]*/.exec(new TextDecoder().decode(bytes.subarray(0, 8192)))?.[0] ?? "";
  const valueOf = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*["']([-+\\w\\s.,%]*)["']`).exec(root)?.[1]?.trim();
  const [, , across, down] = valueOf("viewBox")?.split(/[\s,]+/) ?? [];
  const size = Object.entries({
    width: valueOf("width"),
    height: valueOf("height"),
    viewBox: down && `0 0 ${across} ${down}`,
  })
    .map(([name, value]) => (value ? ` ${name}="${value}"` : ""))
    .join("");
  const image = `<image width="100%" height="100%" href="data:image/svg+xml;base64,${base64(bytes)}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg"${size}>${image}</svg>\n`;
}
