import { readFileSync } from "node:fs";
import fc from "fast-check";
import katex from "katex";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../../renderer/markdown/document.ts";
import { escaped } from "../../../renderer/markdown/inline.ts";
import { documentOf, fence } from "../sheets.ts";
import { wideSheet } from "../wide-sheet.ts";

const markdown = new MarkdownIt({ html: true });
const written = async (source: string) => renderMarkdown(await documentOf(source), "out file");

test("results are written in, and a failure stands first", async () => {
  const { text } = await written(
    `The pressure is \`= q\`.\n\n${fence("q := 24 kip/(2 ft)^2 -> ksf\ncheck abs(q) < 5 ksf  # bearing")}`,
  );
  expect(text).toContain("> [!CAUTION]\n> **The check FAILS**");
  expect(text).toContain("The pressure is 6 ksf.");
  expect(text).toMatch(/\$`.*q.*\\frac\{24.*= 6 ?\\,\\text\{ksf\}.*`\$/s);
  expect(text).toMatch(/\| bearing .*6 ksf .* 5 ksf \| `█{10}│██` 1.20 \| \*\*✗.FAILS\*\* \|/);
});

test("a figure is a file beside the document", async () => {
  const { text, files } = await written(fence("plot x^2 for x in 0 .. 2"));
  expect(files).toEqual([{ name: "out file.figure-1.svg", content: expect.stringMatching(/^<svg xmlns/) }]);
  expect(markdown.render(text)).toContain('<img src="out%20file.figure-1.svg" alt="Plot of x');
});

test.each([
  ["every construct", readFileSync(new URL("../samples/constructs.md", import.meta.url), "utf8")],
  ["the widest sheet", wideSheet],
])("%s gives TeX that typesets and that GitHub accepts, and links that lead somewhere", async (_, source) => {
  const { text } = await written(source);
  const formulas = [...text.matchAll(/\$`([^`]*)`\$/g)].map(([, tex]) => tex!);
  expect(formulas.length).toBeGreaterThan(40);
  for (const tex of formulas) {
    expect(tex).not.toMatch(/\\operatorname|[<>|\n]/);
    katex.renderToString(tex, { output: "mathml", strict: "ignore", maxExpand: Infinity });
  }
  for (const [, anchor] of text.matchAll(/\]\(#([^)]*)\)/g))
    expect(text).toContain(`<a id="${decodeURIComponent(anchor!)}">`);
  expect(text).not.toMatch(/```calc|\0/);
});

test("an author's SVG is saved where its script cannot run, at its own size", async () => {
  const svg = `<svg width="5cm" stroke-width="2" viewBox="-5 -5 40,30" onload="go()"><script>go()</script></svg>`;
  const data = `data:image/svg+xml;base64,${btoa(svg)}`;
  const document = await documentOf("A sheet");
  const { files } = renderMarkdown({ ...document, logo: { type: "image/svg+xml", bytes: Buffer.from(svg) } }, "a");
  expect(files.map(({ content }) => content)).toEqual([
    `<svg xmlns="http://www.w3.org/2000/svg" width="5cm" viewBox="0 0 40 30"><image width="100%" height="100%" href="${data}"/></svg>\n`,
  ]);
});

test.each(["\\href{javascript:go()}{x}", "\\includegraphics{a.png}", "\\gdef\\frac#1#2{9}", "\\let\\cdot=+"])(
  "%s is shown as code, and not handed to the reader's typesetter",
  async (tex) => {
    const { text } = await written(`See $${tex}$ and $\\left(a\\right)$.\n\n$$${tex}$$\n`);
    expect(text).toContain(`See \`${tex}\` and $\`\\left(a\\right)\`$.\n\n\`\`\`\n${tex}\n\`\`\``);
  },
);

test("any text stays text", () => {
  const pieces = fc.constantFrom(..."\\`*_[]()<>|&~#!-+=.$:1 a".split(""), "<b>", "&amp;", "1. ", "---", "a_b");
  fc.assert(
    fc.property(fc.array(pieces, { minLength: 1, maxLength: 8 }), (parts) => {
      const text = parts.join("").trim();
      const html = markdown.render(escaped(text)).replaceAll("<span>$</span>", () => "$");
      expect(html).toBe(text && `<p>${markdown.utils.escapeHtml(text)}</p>\n`);
    }),
    { seed: 6, numRuns: 2000 },
  );
});

test("bars and lists in the author's tables and prose survive", async () => {
  const html = markdown.render(
    (await written("3. one\n   - inner\n4. two\n\n| a | b |\n|---|--:|\n| `x\\|y` | $\\vert z\\vert$ p\\|q |\n")).text,
  );
  expect(html).toMatch(/<ol start="3">.*one.*<ul>.*inner.*<\/ul>.*two/s);
  expect(html).toMatch(/<code>x\|y<\/code><\/td>\s*<td style="text-align:right">.*p\|q<\/td>/);
});
