/** Offers names, units and functions with their help. Enter ends the line unless a choice was picked; Tab takes the first. */
import {
  acceptCompletion,
  autocompletion,
  currentCompletions,
  moveCompletionSelection,
  selectedCompletion,
  snippet,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { Prec, type Extension } from "@codemirror/state";
import { keymap, type EditorView } from "@codemirror/view";
import { titleFields } from "../../engine/sheet/structure.ts";
import { element } from "../dom.ts";
import type { NameHelp } from "../worker/protocol.ts";
import type { Adviser } from "./adviser.ts";
import { namePattern } from "./calc-language.ts";
import { blockAround, regionAt } from "./sheet-language.ts";
import { completeSymbol, symbols } from "./symbols.ts";

const typedName = new RegExp(`${namePattern.source}\\.?$`, "u");
const wholeName = new RegExp(`^${namePattern.source}\\.?$`, "u");
const spellings = new Map(Array.from(symbols, ([name, symbol]) => [symbol, name]));

const statements: readonly Completion[] = [
  { label: "input", info: "A value that forms, case tables and other sheets may replace." },
  { label: "check", info: "A design check, with its utilization." },
  { label: "plot", info: "A chart: plot f(x) for x in 0 ft .. L" },
  { label: "draw", info: "A sketch to scale: draw rect([0 ft, 0 ft], [b, h])" },
  { label: "unit", info: "A unit of your own: unit bag := 94 lb" },
  { label: "include", info: 'The definitions of another sheet: include "wind.md"' },
].map((entry) => ({ ...entry, type: "keyword", apply: `${entry.label} ` }));

const given: Completion = {
  label: "Given",
  type: "keyword",
  info: "Starts a solve block. Each unknown needs a guess above it.",
  apply: snippet("Given\n  ${equation}\n${x} := Find(${x})"),
};

const settings: readonly Completion[] = [
  ...titleFields.map((label) => ({ label, detail: "title block" })),
  { label: "units", detail: "US or SI" },
  { label: "paper", detail: "letter or a4" },
  { label: "precision", detail: "4 sf, 2 dp" },
  { label: "origin", detail: "1 or 0" },
  { label: "pounds", detail: "mass or force" },
  { label: "complex", detail: "true or false" },
  { label: "numbers", detail: "how they print" },
  { label: "verified-by", detail: "a case table" },
].map((entry) => ({ ...entry, apply: `${entry.label}: ` }));

export function helpCard({ name, kind, detail, help, example }: NameHelp): HTMLElement {
  const joint = kind === "function" ? "" : kind === "unit" ? ": " : " = ";
  return element(
    "div",
    { className: "help-card" },
    element("code", {}, element("b", {}, name), detail && joint + detail),
    help && element("p", {}, help),
    example && element("pre", {}, example),
  );
}

function optionOf(entry: NameHelp, boost: number): Completion {
  const { name, kind, detail } = entry;
  return {
    label: name,
    type: kind,
    detail,
    boost,
    ...(entry.help && { info: () => helpCard(entry) }),
    ...(kind === "function" && { apply: snippet(`${name}(\${})`) }),
  };
}

/** `gam` finds `γ_soil`. */
function spelledOut(option: Completion): Completion[] {
  const english = spellings.get(option.label[0]!);
  if (!english) return [];
  return [
    {
      ...option,
      label: english + option.label.slice(1),
      displayLabel: option.label,
      apply: option.apply ?? option.label,
    },
  ];
}

async function complete(adviser: Adviser, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos } = context;
  const region = regionAt(state, pos);
  const line = state.doc.lineAt(pos);
  if (region === "settings" && /^[\w-]+$/.test(line.text)) return { from: line.from, options: settings };
  const from = context.matchBefore(typedName)?.from ?? pos;
  if (region !== "formula" || (from === pos && !context.explicit)) return null;

  const before = state.sliceDoc(line.from, from);
  const isInString = (before.match(/(?<!\d)"/g)?.length ?? 0) % 2 === 1;
  if (isInString || /(\\|^\s*(input|unit)\s+|\bfor\s+)$/.test(before)) return null;
  const isProse = blockAround(state, line) === undefined;
  const [vocabulary, names] = await Promise.all([adviser.vocabulary(), adviser.names(line.number, isProse)]);

  const wantsUnit = /(?:(?<![\p{L}\p{N}_.])\d[\d_.]*(?:e[-+]?\d+)?\s*|->[^,]*)$/u.test(before);
  const isFirst = before.trim() === "";
  const fits = ({ kind }: NameHelp): boolean => (wantsUnit ? kind === "unit" : kind !== "unit" || !isFirst);
  const own = names.filter(fits).map((entry) => optionOf(entry, 20));
  const builtIn = vocabulary.filter(fits).map((entry) => optionOf(entry, entry.kind === "unit" ? -20 : 0));
  const typed = state.sliceDoc(from, pos);
  // One letter is most often a whole name, and a long list over the next lines is in the way.
  const isBrief = typed.length === 1 && !wantsUnit && !context.explicit;
  const options = [
    ...own,
    ...own.flatMap(spelledOut),
    ...(isBrief ? [] : [...builtIn, ...(isFirst ? [...statements, given] : [])]),
  ];
  return { from, options, ...(!isBrief && { validFor: wholeName }) };
}

function takeFirst(view: EditorView): boolean {
  if (currentCompletions(view.state).length === 0) return false;
  if (!selectedCompletion(view.state)) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}

export function completion(adviser: Adviser): Extension {
  return [
    Prec.highest(keymap.of([{ key: "Tab", run: takeFirst }])),
    autocompletion({
      override: [completeSymbol, (context) => complete(adviser, context)],
      selectOnOpen: false,
      filterStrict: true,
      interactionDelay: 0,
      maxRenderedOptions: 40,
    }),
  ];
}
