/** Only typesets: `node katex.mjs TEX.json OUT htmlAndMathml|mathml`. */
import katex from "katex";
import { readFileSync, writeFileSync } from "node:fs";

const [input, out, output] = process.argv.slice(2);
const options = { output, trust: true, strict: false };
const formulas = JSON.parse(readFileSync(input, "utf8"));
writeFileSync(out, formulas.map((tex) => katex.renderToString(tex, options)).join("\n"));
