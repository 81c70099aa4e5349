/** What stands before the calculation: the title block, the summary and the contents. */
import { hasSummary, utilizationHeading } from "../document/listings.ts";
import type { CalcDocument, CheckSummary, ContentsEntry, Summary, SymbolEntry } from "../document/model.ts";
import { noticeLabel } from "../document/notice-label.ts";
import { titleEntries } from "../document/title-block.ts";
import { verdictHtml } from "./calculation.ts";
import { listingHtml, whereHeading, whereHtml } from "./listing.ts";
import { escapeHtml, pictureAddress } from "./markup.ts";
import { linkHtml, textHtml } from "./text.ts";
import { formulaHtml, type MathFormat } from "./typeset.ts";

export function titleHtml({ title, titleBlock, logo }: CalcDocument): string {
  const entries = titleEntries(titleBlock);
  const group = (name: string): string => {
    const shown = entries.filter((entry) => entry.group === name);
    const terms = shown.map(({ label, value }) => `<dt>${label}</dt><dd>${escapeHtml(value)}</dd>`);
    return shown.length > 0 ? `<dl>${terms.join("")}</dl>` : "";
  };
  const firm = (logo ? `<img src="${pictureAddress(logo)}" alt="Logo">` : "") + escapeHtml(titleBlock.firm ?? "");
  const fields = (firm && `<div class="lh-firm">${firm}</div>`) + group("subject") + group("issue");
  const block = firm || entries.some((entry) => entry.value) ? `<div class="lh-title-block">${fields}</div>` : "";
  return `<header class="lh-title">${block}<h1>${escapeHtml(title)}</h1></header>`;
}

/** The bar's limit, a utilization of 1, stands at this share of its length, so that an excess shows. */
const limitAt = 80;

function checkRow({ anchor, label, where, comparison, verdict, governing }: CheckSummary, format: MathFormat): string {
  const { utilization, utilizationText, state } = verdict;
  const length = Math.min((utilization ?? 0) * limitAt, 100).toFixed(1);
  const bar =
    utilizationText && `<span class="lh-bar" aria-hidden="true"><span style="width:${length}%"></span></span>`;
  const mark = governing ? ' <b class="lh-governs">governs</b>' : "";
  return (
    `<tr class="lh-row-${state}"><td>${textHtml(label, format)}${mark}</td><td>${whereHtml(where, anchor)}</td>` +
    `<td>${escapeHtml(comparison)}</td><td>${bar}${utilizationText}</td><td>${linkHtml(anchor, verdictHtml(verdict))}</td></tr>`
  );
}

function inputRow({ anchor, symbol, value, description, overridden }: SymbolEntry, format: MathFormat): string {
  const shown = escapeHtml(value) || "see its line";
  const meaning = description.filter((span) => span.kind !== "citation");
  const mark = overridden ? ' <span class="lh-set">set for this run</span>' : "";
  return (
    `<div><dt>${linkHtml(anchor, formulaHtml(symbol, format))}</dt>` +
    `<dd><span class="lh-value">${shown}</span>${mark}</dd><dd>${textHtml(meaning, format)}</dd></div>`
  );
}

function noticeItem({ notice, anchor, where }: Summary["notices"][number]): string {
  const place = where && ` (${whereHtml(where, anchor)})`;
  const label = linkHtml(anchor, `<b>${noticeLabel(notice)}:</b>`);
  return `<li class="lh-${notice.allowed ? "allowed" : notice.severity}">${label} ${escapeHtml(notice.message)}${place}</li>`;
}

export function summaryHtml(summary: Summary, format: MathFormat): string {
  const { status, headline, verification, checks, inputs, notices } = summary;
  if (!hasSummary(summary)) return '<section class="lh-summary" hidden></section>';
  const checkRows = checks.map((check) => checkRow(check, format));
  const inputRows = inputs.map((input) => inputRow(input, format));
  return (
    '<section class="lh-summary"><h2 id="lh-summary">Summary</h2>' +
    `<p class="lh-status lh-status-${status}">${escapeHtml(headline)}</p>` +
    (verification
      ? `<p class="${verification.startsWith("NOT") ? "lh-notice lh-error" : "lh-aside"}">${escapeHtml(verification)}</p>`
      : "") +
    (notices.length > 0 ? `<ul class="lh-findings">${notices.map(noticeItem).join("")}</ul>` : "") +
    (checks.length > 0
      ? listingHtml("checks", ["Check", whereHeading(checks), "Comparison", utilizationHeading, "Result"], checkRows)
      : "") +
    (inputs.length > 0 ? `<p class="lh-label">Inputs</p><dl class="lh-inputs">${inputRows.join("")}</dl>` : "") +
    "</section>"
  );
}

export function contentsHtml(contents: readonly ContentsEntry[], format: MathFormat): string {
  const items = contents.map(({ level, number, anchor, text }) => {
    // A link may not hold another.
    const flat = text.flatMap((span) => (span.kind === "link" ? span.content : [span]));
    const entry = `<span class="lh-section">${number}</span> <span>${textHtml(flat, format)}</span>`;
    return `<li class="lh-level-${level}">${linkHtml(anchor, entry)}</li>`;
  });
  return `<nav class="lh-contents" aria-label="Contents"><p class="lh-label">Contents</p><ol>${items.join("")}</ol></nav>`;
}
