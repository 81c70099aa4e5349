/** Compiles definitions, which store into the local slots of their targets. */
import { Failure, placed } from "../diagnostics.ts";
import { limits } from "../limits.ts";
import type { Definition, Expression, Name, Statement, Target } from "../syntax/ast.ts";
import { children } from "../syntax/walk.ts";
import { newMatrix, reserve } from "../values/arrays.ts";
import { describe } from "../values/describe.ts";
import { expectVector } from "../values/expect.ts";
import { Empty, FunctionValue, Matrix, type Value } from "../values/value.ts";
import { position } from "./access.ts";
import { stepsOf } from "./cost.ts";
import { withDisplay } from "./display.ts";
import type { Code, Compile, Frame } from "./frame.ts";
import { peek, share, slotOf, unspoiled } from "./variables.ts";

export function targetNames(target: Target): readonly Name[] {
  return target.kind === "unpack" ? target.names : [target.name];
}

/** The names that a statement defines for the lines below. */
export function definedBy(statement: Statement): readonly Name[] {
  switch (statement.kind) {
    case "definition":
      return targetNames(statement.target);
    case "input":
      return [statement.name];
    case "invalid":
      return statement.names;
    case "solve": {
      const { result, lines } = statement;
      const targets = result.kind === "definition" ? targetNames(result.target) : [];
      // Inside a block that is a function, a definition has no one value.
      if (result.kind === "definition" && result.target.kind === "function") return targets;
      const own = new Map(
        lines
          .flatMap((line) => (line.kind === "definition" ? targetNames(line.target) : []))
          .map((name) => [name.id, name]),
      );
      for (const { id } of targets) own.delete(id);
      return [...targets, ...own.values()];
    }
    default:
      return [];
  }
}

/** Returns the value that it stored. */
export function compileAssignment(definition: Definition, compile: Compile): Code {
  const { target } = definition;
  const value = withDisplay(compile(definition.value), definition.display);
  return target.kind === "element"
    ? compileFilling(target, value, stepsOf([definition.value]), compile)
    : compileStore(target, value, definition.value);
}

/** `formula` is what a function's symbolic derivative may be taken of, if it has one. */
export function compileStore(
  target: Exclude<Target, { kind: "element" }>,
  value: Code,
  formula: Expression | undefined,
): Code {
  if (target.kind === "unpack") return compileUnpacking(target.names, value);
  const slot = slotOf(target.name);
  if (target.kind === "name") return (frame) => (frame.locals[slot] = value(frame));

  const slots = target.parameters.map(slotOf);
  const names = target.parameters.map(({ text }) => text);
  const steps = stepsOf(formula ? [formula] : []);
  return (frame) => {
    const captured = share(frame);
    const apply: FunctionValue["apply"] = (args, run) => {
      run.spend(steps);
      const inner = captured.fork(run);
      for (let index = 0; index < slots.length; index++) inner.locals[slots[index] as number] = args[index];
      return value(inner);
    };
    const definition = formula && { parameters: target.parameters, body: formula, frame: captured };
    return (frame.locals[slot] = captured.locals[slot] = new FunctionValue(target.name.text, names, apply, definition));
  };
}

function compileUnpacking(names: readonly Name[], value: Code): Code {
  const slots = names.map(slotOf);
  const span = { start: names[0]?.span.start ?? 0, end: names.at(-1)?.span.end ?? 0 };
  return (frame) => {
    const whole = value(frame);
    try {
      const items =
        slots.length === 1 && !(whole instanceof Matrix) ? [whole] : expectVector(whole, "what is unpacked");
      if (items.length !== slots.length)
        throw new Failure(
          "size-mismatch",
          `${describe(whole)} cannot fill ${slots.length} names`,
          "write one name for each element",
        );
      slots.forEach((slot, index) => (frame.locals[slot] = items[index]));
    } catch (error) {
      throw placed(error, span);
    }
    return whole;
  };
}

/** The names in an index that may hold ranges. One inside a call, as in `length(r)`, is meant whole. */
function indexNames(node: Expression): Name[] {
  if (node.kind === "name") return node.binding?.kind === "local" ? [node] : [];
  if (node.kind === "index") return node.indices.flatMap((index) => (index ? indexNames(index) : []));
  return node.kind === "call" ? [] : children(node).flatMap(indexNames);
}

function compileFilling(target: Target & { kind: "element" }, value: Code, steps: number, compile: Compile): Code {
  const { name } = target;
  const slot = slotOf(name);
  const indices = target.indices.map((index) => compile(index));
  const candidates = [...new Map(target.indices.flatMap(indexNames).map((each) => [slotOf(each), each])).values()];
  const gap = new Empty(`an element of ${name.text} that was never set`);

  const store = (frame: Frame): void => {
    const at = indices.map((index) => index(frame));
    const element = value(frame);
    try {
      const held = peek(name.binding, frame);
      frame.locals[slot] = withElement(held === undefined ? undefined : unspoiled(held, name), at, element, gap, frame);
    } catch (error) {
      throw placed(error, name.span);
    }
  };
  const runThrough = (depth: number, frame: Frame): void => {
    const candidate = candidates[depth];
    if (!candidate) return store(frame);
    const held = peek(candidate.binding, frame);
    if (!(held instanceof Matrix && held.isRange)) return runThrough(depth + 1, frame);
    const own = slotOf(candidate);
    const before = frame.locals[own];
    frame.run.spend(steps * held.items.length);
    try {
      for (const item of held.items) {
        frame.locals[own] = item;
        runThrough(depth + 1, frame);
      }
    } finally {
      frame.locals[own] = before;
    }
  };
  return (frame) => {
    runThrough(0, frame);
    return (frame.locals[slot] ??= unspoiled(peek(name.binding, frame) ?? new Matrix(0, 1, []), name));
  };
}

function withElement(held: Value | undefined, at: readonly Value[], element: Value, gap: Empty, frame: Frame): Matrix {
  const old = held instanceof Matrix ? held : new Matrix(0, 1, []);
  const isRow = at.length === 1 && old.rows === 1 && old.cols > 1;
  if (at.length > 2 || (at.length === 1 && old.cols > 1 && !isRow))
    throw new Failure(
      "size-mismatch",
      `${describe(old)} cannot be filled by ${at.length} ${at.length === 1 ? "index" : "indices"}`,
      "write v[i] or A[i, j]",
    );
  if (at.some((index) => index instanceof Matrix))
    throw new Failure(
      "wrong-kind",
      "only a range that has a name can fill elements",
      "write i := 1 .. n above, then x[i] := …",
    );
  const [first = 0, second = 0] = at.map((index) => position(index, Infinity, frame));
  const [row, col] = isRow ? [0, first] : [first, second];

  let matrix = old;
  if (!old.exclusive || col >= old.cols) {
    const kept = (r: number, c: number): Value =>
      r < old.rows && c < old.cols ? (old.items[r * old.cols + c] as Value) : gap;
    matrix = newMatrix(old.rows, Math.max(old.cols, col + 1), kept, frame);
    matrix.exclusive = true;
  }
  if (row >= matrix.rows) {
    const size = (row + 1) * matrix.cols;
    if (size > limits.elements) reserve(size, frame);
    frame.run.spend(size - matrix.items.length);
  }
  matrix.set(row, col, element, gap);
  return matrix;
}
