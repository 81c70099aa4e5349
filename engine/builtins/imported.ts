/** Built-ins that worksheets from other programs lean on. */
import { Failure } from "../diagnostics.ts";
import { callFunction } from "../evaluate/functions.ts";
import { add } from "../values/arithmetic.ts";
import { expectFunction, expectMatrix, newMatrix } from "../values/expect.ts";
import { Matrix, type Value } from "../values/value.ts";
import { present, requireCount } from "./arguments.ts";
import type { Builtin, BuiltinGroup, CallContext } from "./builtin.ts";
import { linearAlgebra } from "./linear-algebra.ts";
import { norms } from "./norms.ts";
import { elementary } from "./scalar.ts";

function computeWith(group: BuiltinGroup, name: string, value: Value, call: CallContext): Value {
  const entry = group.entries.find((each) => each.name === name);
  if (!entry || !("compute" in entry)) throw new Error(`${name} is not a plain built-in`);
  return entry.compute([value], call);
}

const magnitude: Builtin = {
  name: "magnitude",
  parameters: ["x"],
  help: "Mathcad's |x|: the size of a number, the length of a vector, or the determinant of a square matrix.",
  example: { source: "magnitude([3, 4] m)", shows: "5 m" },
  notation: "abs",
  needsMathjs: true,
  compute([x], call) {
    if (!(x instanceof Matrix)) return computeWith(elementary, "abs", x!, call);
    return x.cols === 1 ? computeWith(norms, "norm", x, call) : computeWith(linearAlgebra, "det", x, call);
  },
};

const map: Builtin = {
  name: "map",
  parameters: ["f", "...arguments"],
  help: "Calls your function for each element of its array arguments, as Mathcad's vectorize arrow does.",
  example: { source: "bounded(x, limit) := min(x, limit)\nmap(bounded, [1, 5, 9], 6)", shows: "[1, 5, 6]" },
  compute([f, ...args], { frame, node }) {
    const applied = expectFunction(f, "the first argument of map");
    const arrays = args.filter((arg) => arg instanceof Matrix);
    const [first] = arrays;
    if (!first) return callFunction(applied, args, frame, node.span);
    const odd = arrays.find(({ rows, cols }) => rows !== first.rows || cols !== first.cols);
    if (odd)
      throw new Failure("shape", `map needs arrays of one size, not ${first.rows}×${first.cols} and ${odd.rows}×${odd.cols}`);
    return newMatrix(first.rows, first.cols, (row, col) => {
      const items = args.map((arg) => (arg instanceof Matrix ? present(arg.items[row * arg.cols + col]!) : arg));
      return callFunction(applied, items, frame, node.span);
    }, frame);
  },
};

const total: Builtin = {
  name: "total",
  parameters: ["arrays"],
  help: "Adds up a list of vectors or matrices and keeps their shape, where `sum` gives one number.",
  example: { source: "total([k, 1] for k in 1 .. 3)", shows: "[6, 3]" },
  notation: "sum",
  compute([arrays], { frame }) {
    const { items } = expectMatrix(arrays, "the argument of total");
    requireCount(items.length, 1, "total");
    return items.map(present).reduce((sum, item) => add(sum, item, frame));
  },
};

export const imported: BuiltinGroup = { title: "Arrays as a whole", entries: [magnitude, map, total] };
