/** Walks one file from top to bottom, and turns its statements, tables and parts into cells. */
import { atLine, Failure, type Diagnostic, type Problem } from "../diagnostics.ts";
import { resourceOf, type Template } from "../files/resources.ts";
import { limits } from "../limits.ts";
import { inlineValues, richText } from "../sheet/inline.ts";
import type {
  Block,
  Branch,
  FenceEntry,
  RichText,
  SheetFile,
  StatementSource,
  TableBlock,
} from "../sheet/structure.ts";
import type { Name, Statement } from "../syntax/ast.ts";
import type { Context } from "../syntax/parser.ts";
import { tokenize } from "../syntax/tokens.ts";
import type { Unit } from "../units/unit.ts";
import type { Table } from "../values/value.ts";
import { unitContext } from "./context.ts";
import { cellText, TableFailure, tableOf } from "./data-tables.ts";
import { asCondition, holding, merging, nameFrom, otherwiseCondition } from "./derived-cells.ts";
import { guessInProse, GuessWatch } from "./guesses.ts";
import { secondSpelling, unknownName, warnOfHiddenUnits } from "./name-checks.ts";
import { Names, versionOf, type Version } from "./names.ts";
import type { Cell, Output, PlannedFile, Prepared } from "./plan.ts";
import { prepare, type Analysed, type FileRequest } from "./prepare.ts";
import type { StatementCache } from "./statement-cache.ts";
import { userUnit } from "./user-units.ts";

/** What the files of one plan share. Its loaders throw a `Failure`. */
export interface PlanDraft {
  readonly cells: Cell[];
  readonly inputs: Map<string, Cell>;
  readonly diagnostics: Diagnostic[];
  readonly cache: StatementCache;
  include(request: string, from: FilePlanner): Promise<FilePlanner>;
  resource(request: FileRequest, from: FilePlanner): Promise<Template | Table>;
  needMathjs(): Promise<void>;
}

/** Looking for a near name passes over every name, which must not happen for each of 10,000 errors. */
const mostSuggestions = 50;

export class FilePlanner implements PlannedFile {
  readonly cellAt = new Map<number, Cell>();
  readonly names = new Names();
  readonly units = new Map<string, Unit>();
  readonly context: Context;
  private readonly own: Cell[] = [];
  private readonly inlineCells = new Map<string, Cell>();
  private readonly pendingInline: { line: number; code: string; time: number; guard: Cell | undefined }[] = [];
  private readonly guesses = new GuessWatch();
  private readonly cache: ReturnType<StatementCache["forFile"]>;

  /** `lineage` holds the paths of the files that led here, and this one's. */
  constructor(
    readonly file: SheetFile,
    private readonly draft: PlanDraft,
    readonly lineage: readonly string[],
    public guard: Cell | undefined,
  ) {
    const meaning: Context["meaning"] = (id) => meaningOf(this.names.get(id));
    this.context = { ...unitContext(file.settings, this.units), meaning };
    this.cache = draft.cache.forFile(file);
    draft.diagnostics.push(...file.diagnostics);
  }

  inlineCell(line: number, code: string): Cell | undefined {
    return this.inlineCells.get(`${line} ${code}`);
  }

  async plan(): Promise<this> {
    await this.blocks(this.file.blocks);
    this.guesses.finish();
    await this.inlineValues();
    let suggestions = mostSuggestions;
    for (const cell of this.own) {
      const seen = new Set<string>();
      for (const { name, isCall } of (cell.prepared as Partial<Analysed>).unknown ?? [])
        if (seen.size < seen.add(name.id).size)
          cell.problems.push(unknownName(name, isCall, cell, this.names, suggestions-- > 0));
    }
    warnOfHiddenUnits(this.own, this.names);
    return this;
  }

  private async blocks(blocks: readonly Block[]): Promise<void> {
    for (const block of blocks) {
      if (block.kind === "calc") await this.fence(block.entries);
      else if (block.kind === "heading" || block.kind === "paragraph") this.prose(block.text);
      else if (block.kind === "quote") await this.blocks(block.blocks);
      else if (block.kind === "list") await this.blocks(block.items.flat());
      else if (block.kind === "table") this.table(block);
      else if (block.kind === "conditional") await this.conditional(block.branches, block.endLine);
    }
  }

  private prose({ source, content, line }: RichText): void {
    if (!source.includes("`")) return;
    for (const { code, lineOffset } of inlineValues(content))
      this.pendingInline.push({ line: line + lineOffset, code, time: this.names.time, guard: this.guard });
  }

  private add(
    role: Cell["role"],
    key: string,
    source: StatementSource,
    prepared: Prepared,
    inputs: readonly Output[],
    gate?: Output,
  ): Cell {
    const { cells } = this.draft;
    const { file, guard } = this;
    const cell: Cell = {
      key,
      index: cells.length,
      role,
      file,
      source,
      prepared,
      inputs,
      guard,
      gate: gate ?? (guard && { cell: guard, index: 0 }),
      problems: [],
    };
    cells.push(cell);
    this.own.push(cell);
    if (role !== "inline" && role !== "merge") this.cellAt.set(source.line, cell);
    return cell;
  }

  private define(cell: Cell, isFunction: (name: Name, index: number) => boolean): void {
    cell.prepared.defines.forEach((name, index) => {
      const first = this.names.first.get(name.id)?.name;
      const problem =
        first && first.text !== name.text && cell.role !== "merge" ? secondSpelling(name, first) : undefined;
      if (problem) cell.problems.push(problem);
      this.names.define(name, versionOf(cell, index, isFunction(name, index)));
    });
  }

  private analyse(
    role: "statement" | "inline" | "condition",
    text: string,
    context: Context,
  ): { key: string; prepared: Analysed } {
    const make = (): Analysed =>
      role === "condition" ? asCondition(prepare(text, context, true)) : prepare(text, context, role === "inline");
    return this.cache.take(role === "statement" ? text : `${role} ${text}`, (known) => known.holdsIn(context), make);
  }

  /** Loads what a statement needs. It is prepared anew if a file has changed, so that it runs again. */
  private async loaded(known: Analysed, again: () => Analysed): Promise<Analysed> {
    if (known.needsMathjs) await this.draft.needMathjs();
    const resources: (Template | Table)[] = [];
    for (const request of known.requests) {
      try {
        resources.push(await this.draft.resource(request, this));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const failure = new Failure(error.code, error.message, error.hint, request.node.args[0]?.span);
        return { ...known, execute: undefined, problems: [...known.problems, failure] };
      }
    }
    const isStale = known.requests.some(
      ({ node }, index) => (resourceOf.get(node) ?? resources[index]) !== resources[index],
    );
    const prepared = isStale ? this.cache.replace(again()) : known;
    prepared.requests.forEach(({ node }, index) => resourceOf.set(node, resources[index] as Template | Table));
    return prepared;
  }

  private async formula(
    role: "inline" | "condition",
    text: string,
    context: Context,
  ): Promise<{ key: string; prepared: Analysed }> {
    const { key, prepared } = this.analyse(role, text, context);
    const again = (): Analysed =>
      role === "condition" ? asCondition(prepare(text, context, true)) : prepare(text, context, true);
    return { key, prepared: await this.loaded(prepared, again) };
  }

  private inputsOf({ uses }: Prepared): Version[] {
    return uses.map(({ id }) => this.names.get(id) as Version);
  }

  private async fence(entries: readonly FenceEntry[]): Promise<void> {
    for (const entry of entries) {
      if (entry.kind === "remark") {
        this.prose(richText(entry.text, entry.line));
        continue;
      }
      if (this.draft.cells.length >= limits.statements) return this.refuseMore(entry.line);
      const { key, prepared: known } = this.analyse("statement", entry.text, this.context);
      const needsLoading = known.needsMathjs || known.requests.length > 0;
      const prepared = needsLoading ? await this.loaded(known, () => prepare(entry.text, this.context, false)) : known;
      const cell = this.add("statement", key, entry, prepared, this.inputsOf(prepared));
      const statement = prepared.statement as Statement;
      this.guesses.see(cell, prepared, this.names);
      this.define(cell, (name, index) => definesFunction(statement, name, index));
      if (statement.kind === "input") this.input(statement.name, cell);
      else if (statement.kind === "unit") this.unit(statement.name, prepared, cell.problems);
      else if (statement.kind === "include") await this.include(statement.path.value, cell);
      if (entry.text.includes("`"))
        for (const { kind, text } of tokenize(entry.text))
          if (kind === "comment") this.prose(richText(text, entry.line));
    }
  }

  private refuseMore(line: number): void {
    if (this.draft.diagnostics.some(({ code }) => code === "limit")) return;
    const failure = new Failure(
      "limit",
      `the sheet has more than ${limits.statements} statements; the rest is not computed`,
      "split it",
    );
    this.draft.diagnostics.push(atLine(this.file.path, line, failure));
  }

  private input(name: Name, cell: Cell): void {
    const earlier = this.draft.inputs.get(name.id);
    if (!earlier) return void this.draft.inputs.set(name.id, cell);
    // One file may be included in two branches.
    if (earlier.file.path === this.file.path && earlier.source.line === cell.source.line) return;
    const where = earlier.file === this.file ? `on line ${earlier.source.line}` : `in ${earlier.file.path}`;
    cell.problems.push(
      new Failure(
        "input-twice",
        `${name.text} is already an input, ${where}`,
        "remove `input` to redefine it, or choose another name",
        name.span,
      ),
    );
  }

  private unit(name: Name, prepared: Analysed, problems: Problem[]): void {
    if (this.guard)
      return void problems.push(
        new Failure("unit-definition", "a unit cannot be defined in a conditional part", "move it above the `::: if`"),
      );
    const unit = userUnit(name, prepared, this.context, problems);
    if (unit) this.units.set(unit.factors[0]?.named.symbol ?? "", unit);
  }

  private async include(request: string, cell: Cell): Promise<void> {
    try {
      const included = (cell.included = await this.draft.include(request, this));
      for (const [id, { name }] of included.names.first) {
        const [version, own] = [included.names.get(id) as Version, this.names.get(id)];
        if (own?.cell.file === this.file) cell.problems.push(replacedByInclude(name, own.cell, request));
        this.names.define(name, version);
      }
      for (const [symbol, unit] of included.units) this.units.set(symbol, unit);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      cell.problems.push(error);
    }
  }

  private table(block: Block & TableBlock): void {
    if (block.caption) this.prose(block.caption);
    for (const row of [block.header, ...block.rows]) for (const text of row) this.prose(text);
    const { name: label } = block;
    if (label === undefined) return;
    const rows = block.rows.map((row, index) => ({ line: row[0]?.line ?? index, cells: row.map(cellText) }));
    const grid = { header: block.header.map(cellText), headerLine: block.header[0]?.line ?? block.line, rows };
    const text = JSON.stringify([
      label,
      grid.header,
      rows.map(({ cells }) => cells),
      Array.from(this.units.values(), ({ scale, dimension }) => [scale, dimension.key]),
      [...this.units.keys()],
    ]);
    const make = (): Prepared => {
      try {
        return holding(nameFrom(label), tableOf(grid, label, unitContext(this.file.settings, this.units)));
      } catch (error) {
        if (!(error instanceof TableFailure)) throw error;
        this.draft.diagnostics.push(atLine(this.file.path, error.line, error));
        return holding(nameFrom(label), undefined);
      }
    };
    const { key, prepared } = this.cache.take(text, ({ execute }) => execute !== undefined, make);
    this.define(
      this.add("table", key, { kind: "statement", line: block.line, margin: 0, text: "" }, prepared, []),
      () => false,
    );
  }

  private async conditional(branches: readonly Branch[], endLine: number): Promise<void> {
    const outer = this.guard;
    const taken: { condition: Cell; text: string; defined: Map<string, Version> }[] = [];
    for (const { line, condition: source, blocks } of branches) {
      const { key, prepared } = source
        ? await this.formula("condition", source.text, this.context)
        : this.cache.take(
            "else\n",
            () => true,
            () => otherwiseCondition,
          );
      const previous = taken.at(-1)?.condition;
      const inputs = this.inputsOf(prepared);
      const condition = this.add(
        "condition",
        key,
        source ?? { kind: "statement", line, margin: 0, text: "" },
        prepared,
        inputs,
        previous && { cell: previous, index: 1 },
      );
      if (source) this.guesses.see(condition, prepared as Analysed, this.names);
      this.guard = condition;
      const defined = await this.names.apart(() => this.blocks(blocks));
      this.guard = outer;
      taken.push({ condition, text: source?.text ?? `not (${taken.map(({ text }) => text).join(" or ")})`, defined });
    }

    for (const id of new Set(taken.flatMap(({ defined }) => [...defined.keys()]))) {
      const name = this.names.first.get(id)?.name as Name;
      const [sources, earlier] = [taken.filter(({ defined }) => defined.has(id)), this.names.get(id)];
      const versions = sources.map(({ defined }) => defined.get(id) as Version);
      const fallback = sources.length < taken.length || branches.at(-1)?.condition ? earlier : undefined;
      const texts = sources.map(({ text }) => text);
      const { key, prepared } = this.cache.take(
        JSON.stringify([name.text, texts, !fallback]),
        () => true,
        () => merging(nameFrom(name.text), texts, !!fallback),
      );
      const inputs = [
        ...sources.flatMap(({ condition }, branch) => [{ cell: condition, index: 0 }, versions[branch] as Version]),
        ...(fallback ? [fallback] : []),
      ];
      const cell = this.add("merge", key, { kind: "statement", line: endLine, margin: 0, text: "" }, prepared, inputs);
      this.define(cell, () => versions.some(({ isFunction }) => isFunction));
      (this.names.get(id) as Version).isSpent = fallback?.isGuess === true || versions.some(({ isSpent }) => isSpent);
    }
  }

  /** Prose sees the definition in force at its place or, if there is none yet, the name's last. */
  private async inlineValues(): Promise<void> {
    const lines = this.pendingInline.length > 0 ? this.file.source.split("\n") : [];
    const outer = this.guard;
    for (const { line, code, time, guard } of this.pendingInline) {
      if (this.inlineCell(line, code)) continue;
      const seen = (id: string): Version | undefined => this.names.at(id, time) ?? this.names.get(id);
      const { key, prepared } = await this.formula("inline", code, {
        ...this.context,
        meaning: (id) => meaningOf(seen(id)),
      });
      const text = lines[line - 1] ?? "";
      const marked = text.indexOf(`= ${code}\``);
      const margin = marked >= 0 ? marked + 2 : Math.max(text.indexOf(code, text.indexOf("`")), 0);
      const inputs = prepared.uses.map(({ id }) => seen(id) as Version);
      this.guard = guard;
      const cell = this.add("inline", key, { kind: "statement", line, margin, text: code }, prepared, inputs);
      this.inlineCells.set(`${line} ${code}`, cell);
      for (const index of prepared.read)
        if (inputs[index]?.isGuess) cell.problems.push(guessInProse(prepared.uses[index] as Name));
    }
    this.guard = outer;
  }
}

function meaningOf(version: Version | undefined): ReturnType<Context["meaning"]> {
  return version && (version.isFunction ? "function" : "value");
}

function definesFunction(statement: Statement, name: Name, index: number): boolean {
  const lines = statement.kind === "solve" ? [statement.result, ...statement.lines] : [statement];
  if (statement.kind === "solve" && statement.solver === "Odesolve" && index < statement.unknowns.length) return true;
  return lines.some(
    (line) => line.kind === "definition" && line.target.kind === "function" && line.target.name === name,
  );
}

function replacedByInclude(name: Name, own: Cell, request: string): Problem {
  const message = `${request} defines ${name.text}, which replaces the one on line ${own.source.line}`;
  return {
    severity: "warning",
    code: "replaced-name",
    message,
    hint: "rename this sheet's, or move the include above it",
  };
}
