/** `\gamma` becomes γ as soon as it is whole. */
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { EditorView } from "@codemirror/view";
import { regionAt } from "./sheet-language.ts";

const table = `alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ
  pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ
  Phi Φ Psi Ψ Omega Ω deg ° infty ∞ le ≤ ge ≥ ne ≠ times ×`;

/** By the name that is typed after a backslash. */
export const symbols: ReadonlyMap<string, string> = new Map(
  Array.from(table.matchAll(/(\w+) (\S)/g), ([, name, symbol]) => [name!, symbol!]),
);

/** In prose a backslash may start TeX, `\newpage` or a Windows path, so there it only offers. */
export const symbolsAsTyped = EditorView.inputHandler.of((view, from, to, typed) => {
  const line = view.state.doc.lineAt(from);
  const before = line.text.slice(0, from - line.from) + typed;
  const name = /\\([A-Za-z]+)$/.exec(before)?.[1] ?? "";
  const symbol = symbols.get(name);
  const region = symbol && regionAt(view.state, from);
  const isLiteral = region === "formula" ? isOdd(before.match(/(?<!\d)"/g)) : isOdd(before.match(/\$/g));
  if (!symbol || (region !== "formula" && region !== "description") || isLiteral || typed.length > 1) return false;
  const start = from - name.length;
  view.dispatch({
    changes: { from: start, to, insert: symbol },
    selection: { anchor: start + symbol.length },
    userEvent: "input.type",
  });
  return true;
});

export function completeSymbol(context: CompletionContext): CompletionResult | null {
  const typed = context.matchBefore(/\\[A-Za-z]*/);
  if (!typed || isOdd(context.matchBefore(/.*/)?.text.match(/\$/g))) return null;
  const options = Array.from(symbols, ([name, symbol]) => ({ label: `\\${name}`, detail: symbol, apply: symbol }));
  return { from: typed.from, options, validFor: /^\\[A-Za-z]*$/ };
}

function isOdd(marks: readonly string[] | null | undefined): boolean {
  return (marks?.length ?? 0) % 2 === 1;
}
