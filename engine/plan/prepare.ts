/** Takes one statement from text to code, noting every question that it asked of the lines above. */
import type { Builtin } from "../builtins/builtin.ts";
import { builtin } from "../builtins/registry.ts";
import { Failure, fixesAt, warning, type Problem } from "../diagnostics.ts";
import { targetNames } from "../evaluate/assign.ts";
import { compileStatement, definedBy } from "../evaluate/statements.ts";
import type { Call, Expression, Name, SolveBlock, Statement } from "../syntax/ast.ts";
import { nearestName } from "../syntax/names.ts";
import type { Context } from "../syntax/parser.ts";
import { parseStatement } from "../syntax/statements.ts";
import type { NamedUnit } from "../units/unit.ts";
import { watchForgottenCheck } from "./forgotten-check.ts";
import type { Prepared } from "./plan.ts";
import { Resolver } from "./resolver.ts";
import type { Varying } from "./scopes.ts";

export interface FileRequest {
  readonly kind: "sheet" | "table";
  readonly path: string;
  readonly node: Call;
}

/** What the planner needs to know beyond what drivers do. */
export interface Analysed extends Prepared {
  /** Those of `defines` that are functions. */
  readonly functions: readonly Name[];
  readonly unknown: Readonly<Resolver["unknown"]>;
  readonly textTests: Readonly<Resolver["textTests"]>;
  readonly read: ReadonlySet<number>;
  readonly varying: readonly Varying[];
  readonly requests: readonly FileRequest[];
  readonly needsMathjs: boolean;
  /** Whether it would mean the same under `context`. */
  holdsIn(context: Context): boolean;
}

const none: readonly never[] = [];

/** Every edit looks into these lists on every line, and nearly all are empty: one shared list stays in the cache. */
function compact<Item>(list: readonly Item[]): readonly Item[] {
  return list.length > 0 ? list : none;
}

export function prepare(text: string, context: Context, valueOnly: boolean): Analysed {
  const meanings = new Map<string, ReturnType<Context["meaning"]>>();
  const units = new Map<string, NamedUnit | undefined>();
  const noting: Context = {
    settings: context.settings,
    ownUnits: context.ownUnits,
    meaning: (id) => meanings.set(id, context.meaning(id)).get(id),
    unit: (spelling) => units.set(spelling, context.unit(spelling)).get(spelling),
  };
  const parsed = parseStatement(text, noting, valueOnly);
  const resolver = new Resolver(noting, builtin);
  const statement = resolveStatement(parsed.statement, resolver);
  const requests: FileRequest[] = [];
  const problems = [...parsed.problems, ...resolver.problems];
  for (const { entry, node } of resolver.builtinCalls) problems.push(...callProblems(entry, node, requests));
  const isSound = resolver.unknown.length === 0 && problems.every(({ severity }) => severity !== "error");

  let execute: Prepared["execute"];
  try {
    execute = isSound ? compileStatement(statement) : undefined;
    if (execute && !valueOnly) execute = watchForgottenCheck(execute, statement, text);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    problems.push(error);
  }
  const defines = definedBy(statement);
  const { uses, unknown, textTests, read, varying, slots } = resolver;
  return {
    statement,
    uses,
    defines,
    functions: compact(defines.filter((name, index) => definesFunction(statement, name, index))),
    problems: compact(problems),
    allowed: compact(parsed.allowed),
    slots,
    execute,
    unknown: compact(unknown),
    textTests: compact(textTests),
    read,
    varying: compact(varying),
    requests: compact(requests),
    needsMathjs: resolver.invertsMatrix || resolver.builtinCalls.some(({ entry }) => entry.needsMathjs),
    holdsIn: answersHold(meanings, units, context.ownUnits.size > 0),
  };
}

function definesFunction(statement: Statement, name: Name, index: number): boolean {
  const lines = statement.kind === "solve" ? [statement.result, ...statement.lines] : [statement];
  if (statement.kind === "solve" && statement.solver === "Odesolve" && index < statement.unknowns.length) return true;
  return lines.some(
    (line) => line.kind === "definition" && line.target.kind === "function" && line.target.name === name,
  );
}

function answersHold(
  meanings: ReadonlyMap<string, unknown>,
  units: ReadonlyMap<string, unknown>,
  hadOwnUnits: boolean,
): Analysed["holdsIn"] {
  const [ids, answers, unitAnswers] = [[...meanings.keys()], [...meanings.values()], [...units]];
  return (context) => {
    for (let index = 0; index < ids.length; index++)
      if (context.meaning(ids[index] as string) !== answers[index]) return false;
    // The built-in units change only with the settings, and then nothing is kept.
    if (!hadOwnUnits && context.ownUnits.size === 0) return true;
    return unitAnswers.every(([spelling, answer]) => context.unit(spelling) === answer);
  };
}

function callProblems(entry: Builtin, node: Call, requests: FileRequest[]): Problem[] {
  const { parameters, options = [] } = entry;
  const name = node.callee.text;
  const least = parameters.filter((parameter) => !parameter.endsWith("?")).length;
  const most = parameters.some((parameter) => parameter.startsWith("...")) ? Infinity : parameters.length;
  const usage = `write ${name}(${parameters.join(", ")})`;
  if (node.args.length < least || node.args.length > most) {
    const count = most === least ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    return [
      new Failure(
        "arguments",
        `${name} takes ${count} argument${count.endsWith(" 1") || count === "1" ? "" : "s"}, but has ${node.args.length}`,
        usage,
        node.span,
      ),
    ];
  }
  const variable = entry.binds && node.args[entry.binds.variable];
  if (variable && variable.kind !== "name")
    return [new Failure("arguments", `the variable of ${name} must be a name`, usage, variable.span)];

  const [path] = node.args;
  if (entry.name === "sheet" || entry.name === "table") {
    if (path?.kind === "string") requests.push({ kind: entry.name, path: path.value, node });
    else if (entry.name === "sheet")
      return [
        new Failure("arguments", "a sheet's path must be written out in quotes", 'write sheet("file.md")', path?.span),
      ];
  }
  return node.options.flatMap(({ name: option, span }) => {
    if (options === "any" || options.includes(option)) return [];
    const near = nearestName(option, options);
    const hint = near ? `did you mean ${near}?` : options.length > 0 ? `it has ${options.join(", ")}` : usage;
    return [new Failure("arguments", `${name} has no option ${option}`, hint, span)];
  });
}

function resolveStatement(statement: Statement, resolver: Resolver): Statement {
  const resolve = (node: Expression): Expression => resolver.expression(node);
  switch (statement.kind) {
    case "definition":
    case "show":
      return resolver.line(statement);
    case "input": {
      const range = statement.range && (resolve(statement.range) as typeof statement.range);
      return { ...statement, value: resolve(statement.value), choices: statement.choices?.map(resolve), range };
    }
    case "check":
      return { ...statement, condition: resolve(statement.condition) };
    case "unit":
      return { ...statement, value: resolve(statement.value) };
    case "plot":
    case "draw": {
      const domain = statement.domain && resolve(statement.domain);
      const options = statement.options.map((option) => ({ ...option, value: resolve(option.value) }));
      const items = resolver.scoped(statement.variable ? [statement.variable] : [], () => statement.items.map(resolve));
      return { ...statement, domain, options, items };
    }
    case "solve": {
      const target = statement.result.kind === "definition" ? statement.result.target : undefined;
      const block = resolver.scoped(target?.kind === "function" ? target.parameters : [], () =>
        resolveBlock(statement, resolver),
      );
      if (target) for (const name of targetNames(target)) resolver.declare(name);
      if (target?.kind === "unpack") resolver.problems.push(...swappedUnknowns(target.names, block.unknowns));
      return block;
    }
    default:
      return statement;
  }
}

function resolveBlock(block: SolveBlock, resolver: Resolver): SolveBlock {
  const guesses = block.unknowns.map((name): Name | undefined => {
    const binding = resolver.variable(name, "aside");
    if (!binding && block.solver !== "Odesolve")
      resolver.problems.push(
        new Failure(
          "no-guess",
          `${name.text} has no guess`,
          `define it above the block, with its unit, as in ${name.text} := 1 ft`,
          name.span,
        ),
      );
    return binding && { ...name, binding };
  });
  const interval = block.interval && {
    ...block.interval,
    from: resolver.expression(block.interval.from),
    to: resolver.expression(block.interval.to),
  };
  if (interval) for (const name of block.unknowns) resolver.markFunction(name);
  return resolver.scoped([...block.unknowns, ...(interval ? [interval.variable] : [])], () => {
    const taken = new Set(block.unknowns.map(({ id }) => id));
    const lines = block.lines.map((line) => {
      const names = line.kind === "definition" && line.target.kind !== "element" ? targetNames(line.target) : [];
      for (const name of names) {
        const hint = "a guess stands above `Given`, a constraint uses =, and anything else needs a name of its own";
        if (taken.has(name.id))
          resolver.problems.push(
            new Failure("syntax", `${name.text} cannot be defined again inside the block`, hint, name.span),
          );
        taken.add(name.id);
      }
      return resolver.line(line);
    });
    return { ...block, guesses, interval, lines, objective: block.objective && resolver.expression(block.objective) };
  });
}

function swappedUnknowns(names: readonly Name[], unknowns: readonly Name[]): Problem[] {
  const misplaced = names.find(
    ({ id }, index) => id !== unknowns[index]?.id && unknowns.some((unknown) => unknown.id === id),
  );
  if (!misplaced || names.length !== unknowns.length) return [];
  const span = { start: names[0]?.span.start ?? 0, end: names.at(-1)?.span.end ?? 0 };
  const order = unknowns.map(({ text }) => text).join(", ");
  return [
    warning(
      "swapped-unknowns",
      `${misplaced.text} takes the value of another unknown`,
      `write [${order}], in the order of the call`,
      span,
      fixesAt(span, [order]),
    ),
  ];
}
