/** The language on one card, and a search of its functions and units. */
import { element, fill } from "../dom.ts";
import type { Notebook } from "../shell/notebook.ts";
import { commandKey } from "../shell/shortcuts.ts";
import { helpCard } from "../source/completion.ts";
import type { Panel } from "./panel.ts";
import { emptyNote } from "./rows.ts";

const card = [
  ["M := w*L^2/8", "Define a name. Every product needs its *."],
  ["M -> kip*ft, 1 dp", "Show a value in a unit, to a precision."],
  ["input b := 3 ft", "An input. Add of 2 ft, 3 ft for a list, or within 1 ft .. 5 ft for a slider."],
  ["check M <= M_allow", "A design check, with its utilization."],
  ["f'_c, γ_soil, 5'-6\"", "Subscripts follow _. Type \\gamma for γ."],
  ["# shaft diameter", "Describes the line that it ends."],
  ["f(x) := 2*x + 1", "A function."],
  ["if(a > b, a, b)", "A choice."],
  ["[1, 2, 3] ft", "A vector. v[1] is its first element."],
  ["Given … x := Find(x)", "Solve equations, starting from a guess above."],
  ["plot f(x) for x in 0 .. 5", "A chart."],
  ["`= M`", "A value in a sentence."],
  ["Tab", "Take the first suggestion, or go to the next blank."],
  [`F12, ${commandKey}click`, "Go to a name's definition."],
  ["F2", "Rename it everywhere."],
  ["F8", "Go to the next problem."],
  [`${commandKey}/`, "Turn lines into remarks, and back."],
  ["Esc, then Tab", "Leave the source by keyboard."],
] as const;

const mostFound = 40;

export function helpPanel({ adviser }: Notebook): Panel {
  const words = "Search the functions and units";
  const search = element("input", { type: "search", placeholder: words, ariaLabel: words });
  const terms = card.flatMap(([code, meaning]) => [element("dt", {}, code), element("dd", {}, meaning)]);
  const summary = element("dl", {}, ...terms);
  const found = element("div", {}, summary);
  search.oninput = async () => {
    const vocabulary = await adviser.vocabulary();
    const wanted = search.value.trim().toLowerCase();
    if (!wanted) return fill(found, summary);
    const byName = vocabulary.filter(({ name }) => name.toLowerCase().includes(wanted));
    byName.sort((a, b) => a.name.length - b.name.length);
    const byHelp = vocabulary.filter(({ help, detail }) => `${detail} ${help}`.toLowerCase().includes(wanted));
    const matches = [...new Set([...byName, ...byHelp])].slice(0, mostFound);
    fill(found, ...matches.map(helpCard), matches.length === 0 && emptyNote("No function or unit matches."));
  };
  return {
    title: "Help",
    isRoomy: true,
    body: element("div", { className: "help" }, search, found),
    refresh: () => {},
  };
}
