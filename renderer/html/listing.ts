/** The tables of ours that stand before and after the calculation. */
import { escapeHtml } from "./markup.ts";
import { linkHtml } from "./text.ts";

/** The headings and the rows are already HTML. */
export function listingHtml(name: string, headings: readonly string[], rows: readonly string[]): string {
  const head = headings.map((heading) => `<th scope="col">${heading}</th>`).join("");
  return `<div class="lh-table"><table class="lh-${name}"><thead><tr>${head}</tr></thead><tbody>${rows.join("")}</tbody></table></div>`;
}

/** A sheet without sections has nothing in that column. */
export function whereHeading(entries: readonly { readonly where: string }[]): string {
  return entries.some(({ where }) => where) ? "Where" : "";
}

export function whereHtml(where: string, anchor: string | undefined): string {
  return linkHtml(anchor, escapeHtml(where));
}
