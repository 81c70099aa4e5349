/** Tables, and calls of other sheets. */
import { Failure } from "../diagnostics.ts";
import { formatValue } from "../display/text.ts";
import { operatesOnArray } from "../evaluate/array-slips.ts";
import { resourceOf, type Template } from "../files/resources.ts";
import { inputCell } from "../plan/input-names.ts";
import type { Evaluation } from "../results/outcome.ts";
import { nameId } from "../syntax/names.ts";
import { reserve } from "../values/arrays.ts";
import { expectBoolean, expectString, expectTable, expectVector } from "../values/expect.ts";
import { Fields, Matrix, Spoiled, Table, type Column, type Value } from "../values/value.ts";
import type { BuiltinGroup, CallContext } from "./builtin.ts";

function table(args: readonly Value[], { node, options, frame }: CallContext): Table {
  const source = typeof args[0] === "string" ? resourceOf.get(node) : args[0];
  const base = args.length > 0 ? expectTable(source as Value, "the first argument of table") : undefined;
  const lengths = [...options.values()].flatMap((value) => (value instanceof Matrix ? [value.items.length] : []));
  const rowCount = base?.rowCount ?? lengths[0] ?? 1;
  const columns = new Map<string, Column>(base?.columns.map((column) => [column.id, column]));
  reserve(rowCount * options.size, frame);
  for (const [name, value] of options) {
    const option = node.options.find((each) => each.name === name);
    if (!(value instanceof Matrix) && option && operatesOnArray(option.value, frame))
      throw new Failure(
        "dot-product",
        `column ${name} is one number, since * between two vectors is their dot product`,
        "write .* to multiply row by row",
        option.span,
      );
    const values =
      value instanceof Matrix ? expectVector(value, `column ${name}`) : Array.from({ length: rowCount }, () => value);
    if (values.length !== rowCount)
      throw new Failure(
        "size-mismatch",
        `column ${name} has ${values.length} rows, but the table has ${rowCount}`,
        "give every column as many",
      );
    columns.set(nameId(name), { name, id: nameId(name), values });
  }
  const [first] = columns.values();
  if (!first)
    throw new Failure("arguments", "the table has no columns", 'write table("file.csv") or table(x := xs, M := Ms)');
  const keys =
    base && first === base.columns[0] ? base.keys : first.values.map((value) => formatValue(value, frame.settings));
  return new Table([...columns.values()], rowCount, keys);
}

const shortestPin = 8;

function requireHash(template: Template, pinned: string, path: string): void {
  const hash = template.hash();
  if (pinned.length >= shortestPin && hash.startsWith(pinned.toLowerCase())) return;
  const message =
    pinned.length < shortestPin
      ? `a pinned hash needs at least ${shortestPin} digits`
      : `${path} has changed since its hash was pinned`;
  throw new Failure("changed-template", message, `review it, then write hash := "${hash.slice(0, 12)}"`);
}

/** A name in error fails whoever reads it, with the error that stands behind it. */
function fieldsOf(evaluation: Evaluation, path: string): Fields {
  const entries = new Map<string, Value | Spoiled>();
  for (const [id, { cell, index, spelling }] of evaluation.plan.names) {
    const value = evaluation.outcome(cell).values[index] as Value | Spoiled;
    const failure = (): Failure => {
      const { cause, failure: own } = value as Spoiled;
      const reason = own?.().message ?? `${cause} has an error`;
      return new Failure("raised", `${spelling} has no value in ${path}: ${reason}`, "see the error in that sheet");
    };
    entries.set(id, value instanceof Spoiled ? new Spoiled(value.cause, failure) : value);
  }
  return new Fields(path, entries, "sheet");
}

function sheet(args: readonly Value[], { node, options, frame }: CallContext): Fields {
  const path = expectString(args[0], "the path of a sheet");
  const template = resourceOf.get(node) as Template;
  const overrides = new Map<string, Value>();
  const spanOf = (name: string): Failure["span"] => node.options.find((option) => option.name === name)?.span;
  let appendix = false;
  for (const [name, value] of options) {
    const isSetting = !template.plan.inputs.has(name);
    if (isSetting && name === "hash") requireHash(template, expectString(value, "a hash"), path);
    else if (isSetting && name === "appendix") appendix = expectBoolean(value, "appendix");
    else if (overrides.has(nameId(name)))
      throw new Failure("arguments", `${name} is given twice`, "remove one of them", spanOf(name));
    else overrides.set(nameId(name), (inputCell(template.plan, name, spanOf(name)), value));
  }
  const evaluation = template.run(overrides, frame.run);
  for (const name of options.keys()) {
    const cell = overrides.has(nameId(name)) ? template.plan.inputs.get(nameId(name)) : undefined;
    const refusal = cell && evaluation.outcome(cell).problems.find(({ severity }) => severity === "error");
    if (refusal) throw new Failure(refusal.code, `${refusal.message}, in ${path}`, refusal.hint, spanOf(name));
  }
  if (frame.run.quiet === 0 && !frame.run.probing) (frame.run.calls ??= []).push({ evaluation, appendix });
  return fieldsOf(evaluation, path);
}

export const files: BuiltinGroup = {
  title: "Tables and other sheets",
  entries: [
    {
      name: "table",
      parameters: ["source?"],
      options: "any",
      help: "Reads a CSV, TSV or .xlsx file, builds a table from named columns, or adds such columns to a table.",
      example: { source: "t := table(x := [1, 2] ft, M := [3, 4] kip*ft)\nt[2].M", shows: "4 kip·ft" },
      compute: table,
    },
    {
      name: "sheet",
      parameters: ["path"],
      options: "any",
      help: "Runs another sheet with some inputs replaced, and gives its values as fields. `hash :=` pins its content, and `appendix := true` appends its derivation.",
      example: {
        source: 'shaft := sheet("fdot-drilled-shaft.md", SoilType := "Clay")\nshaft.L_embedded',
        shows: "7 ft",
      },
      compute: sheet,
    },
  ],
};
