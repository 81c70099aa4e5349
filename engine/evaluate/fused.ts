/**
 * A shortcut for plain arithmetic that runs many times, as in a solver or a batch.
 *
 * The unit of such a formula follows from the units of its variables alone. So once the general code has
 * worked it out, and while those units stay the same, the formula is a short list of operations on bare
 * numbers. Whatever is unusual (another unit, an array, a result that is not finite) goes back to the
 * general code, which alone reports errors. A property test holds the two equal to the last bit.
 */
import type { Expression, Name } from "../syntax/ast.ts";
import type { Unit } from "../units/unit.ts";
import { cancellingSum } from "../values/sums.ts";
import { Quantity } from "../values/value.ts";
import type { Code, Compile, Frame } from "./frame.ts";
import { isLiteral } from "./literals.ts";
import { isPowerOfE, raise } from "./operators.ts";

const [multiply, divide, startSum, add, subtract, power, squareRoot, negate] = [0, 1, 2, 3, 4, 5, 6, 7];

/** Most formulas run once, and are not worth listing. */
const runsBeforeListing = 3;

interface Variable {
  readonly register: number;
  readonly isLocal: boolean;
  readonly index: number;
  unit: Unit | undefined;
}

/** Angles and speeds of rotation raise warnings that depend on the numbers, or on where they were typed. */
function isWatched(unit: Unit): boolean {
  return unit.has("angle") || unit.has("turning") || unit.has("cycles");
}

class Listing {
  /** Four numbers each: the operation, its result's register, and its operands'. */
  private readonly steps: number[] = [];
  private readonly variables: Variable[] = [];
  private readonly initial: number[] = [];
  private readonly registers: Float64Array;
  private readonly result: number;
  private unit: Unit | undefined;
  isPlain = true;

  constructor(node: Expression, compile: Compile, frame: Frame) {
    this.result = this.list(node, (constant) => compile(constant)(frame));
    this.registers = Float64Array.from(this.initial);
  }

  private step(operation: number, left: number, right = left): number {
    const register = this.initial.push(0) - 1;
    this.steps.push(operation, register, left, right);
    // A sum keeps its largest term so far in the register after its own.
    if (operation === startSum || operation === add || operation === subtract) this.initial.push(0);
    return register;
  }

  private variable({ binding }: Name): number | undefined {
    if (binding?.kind !== "input" && binding?.kind !== "local") return undefined;
    const [isLocal, index] = binding.kind === "local" ? [true, binding.slot] : [false, binding.index];
    const known = this.variables.find((each) => each.isLocal === isLocal && each.index === index);
    if (known) return known.register;
    this.variables.push({ register: this.initial.length, isLocal, index, unit: undefined });
    return this.initial.push(0) - 1;
  }

  /** Returns the register of the node's value. */
  private list(node: Expression, valueOf: (constant: Expression) => unknown): number {
    const list = (child: Expression): number => this.list(child, valueOf);
    const register = node.kind === "name" ? this.variable(node) : undefined;
    if (register !== undefined) return register;
    if (node.kind === "name" || isLiteral(node)) {
      const isDoubted =
        node.kind === "unary"
          ? node.operand.kind === "withUnit" && node.operand.doubts
          : node.kind === "withUnit" && node.doubts;
      const value = valueOf(node);
      if (value instanceof Quantity && !isDoubted && !isWatched(value.unit)) return this.initial.push(value.si) - 1;
    } else if (node.kind === "product")
      return node.rest.reduce(
        (left, { operator, operand }) => this.step(operator.endsWith("/") ? divide : multiply, left, list(operand)),
        list(node.first),
      );
    else if (node.kind === "sum")
      return node.rest.reduce(
        (left, { operator, operand }) => this.step(operator === "-" ? subtract : add, left, list(operand)),
        this.step(startSum, list(node.first)),
      );
    else if (node.kind === "power" && node.exponent.kind === "number" && !isPowerOfE(node))
      return this.step(power, list(node.base), list(node.exponent));
    else if (node.kind === "unary" && node.operator === "-") return this.step(negate, list(node.operand));
    else if (isSquareRoot(node)) return this.step(squareRoot, list(node.args[0] as Expression));
    this.isPlain = false;
    return 0;
  }

  /** Remembers that the variables' present units give `unit`. */
  learn(unit: Unit, frame: Frame): void {
    this.unit = unit;
    for (const variable of this.variables) {
      const value = variable.isLocal ? frame.locals[variable.index] : frame.inputs[variable.index];
      variable.unit = value instanceof Quantity && !isWatched(value.unit) ? value.unit : undefined;
    }
  }

  /** None if the general code must decide. */
  run(frame: Frame): Quantity | undefined {
    const { steps, registers, variables, unit } = this;
    for (let at = 0; at < variables.length; at++) {
      const variable = variables[at] as Variable;
      const value = variable.isLocal ? frame.locals[variable.index] : frame.inputs[variable.index];
      if (!(value instanceof Quantity) || value.unit !== variable.unit) return undefined;
      registers[variable.register] = value.si;
    }
    for (let at = 0; at < steps.length; at += 4) {
      const operation = steps[at];
      const target = steps[at + 1] as number;
      const left = registers[steps[at + 2] as number] as number;
      const right = registers[steps[at + 3] as number] as number;
      let value = left;
      if (operation === multiply) value = left * right;
      else if (operation === divide) value = left / right;
      else if (operation === startSum) registers[target + 1] = 0;
      else if (operation === power) value = raise(left, right);
      else if (operation === squareRoot) value = Math.sqrt(left);
      else if (operation === negate) value = 0 - left;
      else {
        const largest = Math.max(registers[(steps[at + 2] as number) + 1] as number, Math.abs(left), Math.abs(right));
        registers[target + 1] = largest;
        value = cancellingSum(left, operation === add ? right : -right, largest);
      }
      if (!Number.isFinite(value)) return undefined;
      registers[target] = value;
    }
    return unit && new Quantity(registers[this.result] as number, unit);
  }
}

export function isSquareRoot(node: Expression): node is Expression & { kind: "call" } {
  return node.kind === "call" && node.callee.text === "sqrt" && node.callee.binding?.kind === "builtin";
}

export function fused(general: Code, node: Expression, compile: Compile): Code {
  let runs = 0;
  let listing: Listing | undefined;
  return (frame) => {
    const quick = listing?.run(frame);
    if (quick) return quick;
    const value = general(frame);
    if (!(value instanceof Quantity) || frame.run.probing) return value;
    if (++runs === runsBeforeListing) {
      const listed = new Listing(node, compile, frame);
      if (listed.isPlain) listing = listed;
    }
    listing?.learn(value.unit, frame);
    return value;
  };
}
