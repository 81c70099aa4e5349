/** Looks into formulas: their parts, the names that they read, and the names that they set. */
import { bare, isOperation, keyOf, operand, type Formula, type Name } from "./formula.ts";

/** The same formula with each direct part changed, in the order in which the parts are evaluated. */
export function mapParts(formula: Formula, change: (part: Formula) => Formula): Formula {
  switch (formula.kind) {
    case "call":
    case "operation":
    case "builtin":
    case "foreign":
      return { ...formula, args: formula.args.map((arg) => change(arg)) };
    case "bound":
      return { ...formula, limits: formula.limits.map((limit) => change(limit)), body: change(formula.body) };
    case "assignment":
      return { ...formula, value: change(formula.value), target: change(formula.target) };
    case "conditional":
      return {
        ...formula,
        branches: formula.branches.map(({ condition, body }) => ({ condition: change(condition), body: change(body) })),
        otherwise: formula.otherwise && change(formula.otherwise),
      };
    case "range":
      return {
        ...formula,
        first: change(formula.first),
        second: formula.second && change(formula.second),
        last: change(formula.last),
      };
    case "symbolic":
      return { ...formula, formula: change(formula.formula) };
    case "matrix":
      return { ...formula, rows: formula.rows.map((row) => row.map((item) => change(item))) };
    case "program":
      return { ...formula, lines: formula.lines.map((line) => change(line)) };
    case "for":
      return { ...formula, source: change(formula.source), body: change(formula.body) };
    case "while":
      return { ...formula, condition: change(formula.condition), body: change(formula.body) };
    case "try":
      return { ...formula, attempt: change(formula.attempt), fallback: change(formula.fallback) };
    case "return":
      return { ...formula, value: change(formula.value) };
    default:
      return formula;
  }
}

function partsOf(formula: Formula): Formula[] {
  const parts: Formula[] = [];
  mapParts(formula, (part) => {
    parts.push(part);
    return part;
  });
  return parts;
}

/** The formula and everything in it. */
export function allParts(formula: Formula, found: Formula[] = []): Formula[] {
  found.push(formula);
  for (const part of partsOf(formula)) allParts(part, found);
  return found;
}

export function contains(formula: Formula, test: (part: Formula) => boolean): boolean {
  return test(formula) || partsOf(formula).some((part) => contains(part, test));
}

/** The names that the left of an assignment sets. */
export function targetNames(given: Formula): Name[] {
  const target = bare(given);
  if (target.kind === "name") return [target];
  if (target.kind === "call") return [target.callee];
  if (target.kind === "matrix") return target.rows.flat().flatMap(targetNames);
  return isOperation(target, "index", "column", "row") ? targetNames(operand(target, 0)) : [];
}

/** One entry for each assignment in it, outside the functions that it defines. */
export function assignedNames(formula: Formula): Name[] {
  if (formula.kind !== "assignment") return partsOf(formula).flatMap(assignedNames);
  return [...(formula.target.kind === "call" ? [] : assignedNames(formula.value)), ...targetNames(formula.target)];
}

export function distinct(names: readonly Name[]): Name[] {
  return [...new Map(names.map((name) => [keyOf(name), name])).values()];
}

export function includes(names: readonly Name[], name: Name): boolean {
  return names.some((other) => other.stem === name.stem && keyOf(other) === keyOf(name));
}

/** Changes each name that the formula reads from outside itself. A function's name arrives with its arguments. */
export function mapFreeNames(
  formula: Formula,
  change: (name: Name, args?: readonly Formula[]) => Formula | undefined,
): Formula {
  const within = (bound: Set<string>, names: readonly Name[]): Set<string> => new Set([...bound, ...names.map(keyOf)]);

  function visitTarget(target: Formula, bound: Set<string>): Formula {
    if (target.kind === "matrix") return mapParts(target, (item) => visitTarget(item, bound));
    if (target.kind !== "operation") return target;
    const [array = target, ...indices] = target.args;
    return { ...target, args: [array, ...indices.map((index) => visit(index, bound))] };
  }

  function visit(node: Formula, bound: Set<string>): Formula {
    switch (node.kind) {
      case "name":
        return (bound.has(keyOf(node)) ? undefined : change(node)) ?? node;
      case "call": {
        // SMath's `solve(f(x), x)` needs no value of x, and nor does `root(f(x), x, a, b)`.
        const unknown =
          node.callee.stem === "solve" || (node.callee.stem === "root" && node.args.length === 4)
            ? node.args[1]
            : undefined;
        const inner = unknown?.kind === "name" ? within(bound, [unknown]) : bound;
        const args = node.args.map((arg, at) => visit(arg, at < 2 ? inner : bound));
        return (bound.has(keyOf(node.callee)) ? undefined : change(node.callee, args)) ?? { ...node, args };
      }
      case "bound": {
        // A derivative is taken at its variable's value, and a sum without limits runs through it.
        if (node.operator === "derivative" || node.limits.length === 0)
          return mapParts(node, (part) => visit(part, bound));
        const limits = node.limits.map((limit) => visit(limit, bound));
        return { ...node, limits, body: visit(node.body, within(bound, [node.variable])) };
      }
      case "for": {
        const source = visit(node.source, bound);
        bound.add(keyOf(node.variable));
        return { ...node, source, body: visit(node.body, bound) };
      }
      case "assignment": {
        const own = node.target.kind === "call" ? node.target.args.flatMap(targetNames) : undefined;
        const value = visit(node.value, own ? within(bound, own) : bound);
        const target = visitTarget(node.target, bound);
        for (const name of targetNames(target)) bound.add(keyOf(name));
        return { ...node, target, value };
      }
      default:
        return mapParts(node, (part) => visit(part, bound));
    }
  }

  return visit(formula, new Set());
}

/** The names that it reads from outside itself, functions included. */
export function freeNames(formula: Formula): Name[] {
  const names: Name[] = [];
  mapFreeNames(formula, (name) => void names.push(name));
  return distinct(names);
}

/** With values in place of the names that they are keyed by. */
export function substituted(formula: Formula, values: ReadonlyMap<string, Formula>): Formula {
  return mapFreeNames(formula, (name, args) => (args ? undefined : values.get(keyOf(name))));
}

/** With every occurrence of some names changed, wherever it stands. */
export function renamed(formula: Formula, names: ReadonlyMap<string, Name>): Formula {
  const rename = (name: Name): Name => names.get(keyOf(name)) ?? name;
  if (formula.kind === "name") return rename(formula);
  const changed = mapParts(formula, (part) => renamed(part, names));
  if (changed.kind === "call") return { ...changed, callee: rename(changed.callee) };
  return "variable" in changed ? { ...changed, variable: rename(changed.variable) } : changed;
}
