/** A sheet of everything that is too wide for a page. */
import { fence } from "./sheets.ts";

const count = (length: number) => Array.from({ length }, (_, index) => index + 1);
const terms = (length: number) =>
  count(length)
    .map((n) => `w_${(n % 40) + 1}*L_span.clear`)
    .join(" + ");
const matrix = (cell: (row: number, column: number) => string) =>
  `[${count(12)
    .map((row) =>
      count(12)
        .map((column) => cell(row, column))
        .join(", "),
    )
    .join("; ")}]`;

export const wideSheet = [
  `---\ntitle: ${"A very long title ".repeat(12)}\nfirm: ${"Firm".repeat(20)}\n---\n`,
  fence(
    count(40)
      .map((n) => `w_${n} := ${n}.125 kip/ft`)
      .join("\n"),
    "columns=3",
  ),
  fence(`
L_span.clear := 12.75 ft
S := ${terms(40)}                                   # forty terms
R := sqrt((${terms(40)})*kip)/(2*L_span.clear)      # under a root in a fraction
Q := 1/sqrt((${terms(200)})/kip)                    # too long to stack
E := 1.0001^((${terms(40)})/(1000 kip))
C := ${terms(12)} if S > ${terms(9)}
     0 kip otherwise
check ${terms(20)} <= ${terms(40)}
K := ${matrix((row, column) => `${row * column}.5*w_${row}`)}
G := 1e4/7*${matrix((row, column) => `-${row * column}.5 ${row % 2 ? "kip" : "kip*ft"}`)}
v := [k*L_span.clear/7 for k in 1 .. 300]
n := ${"1/(1 + ".repeat(30)}1${")".repeat(30)}
${"long".repeat(40)} := "${"word".repeat(80)}"     # ${"description".repeat(20)}
t := table(${count(18)
    .map((n) => `column_${n} := v[1 .. 3]*${n}000`)
    .join(", ")})
`),
  `${"unbroken".repeat(40)} and \`${"code".repeat(60)}\`\n`,
  `$$${count(50)
    .map((n) => `a_{${n}}`)
    .join(" + ")}$$\n`,
  `| a | b |\n|---|---|\n| ${"cell".repeat(60)} | ${"some words ".repeat(30)} |\n`,
].join("\n");
