/** `integral(body, variable, from, to)`, with units. */
import { Failure, placed } from "../diagnostics.ts";
import type { Code, Compile } from "../evaluate/frame.ts";
import type { Curve } from "../numerics/bracket.ts";
import { integrate } from "../numerics/quadrature.ts";
import { Recorder, type Piece } from "../numerics/switches.ts";
import type { Call } from "../syntax/ast.ts";
import { anyUnit, type Unit } from "../units/unit.ts";
import { expectQuantity, refusePoint } from "../values/expect.ts";
import { Quantity, type Scalar } from "../values/value.ts";
import { shown } from "./explain.ts";
import { failureOfValue, probed, searching } from "./trials.ts";
import { Binder, differentialUnit, Sampler, variableUnit } from "./variable.ts";

export function compileIntegral(node: Call, compile: Compile): Code {
  const binder = new Binder(node, compile);
  const limits = node.args.slice(2).map((argument) => compile(argument));
  return (frame) => {
    const { run } = frame;
    try {
      const ends = limits.map((limit) => expectQuantity(limit(frame), "a limit of the integral"));
      const unit = variableUnit(ends, "the limits of the integral");
      const [from, to] = [ends[0]!.si, ends[1]!.si];
      const sampler = new Sampler(binder, frame, unit, "the integrand");
      const unitOf = (sample: Scalar): Unit => {
        refusePoint(sample);
        return sample.unit.times(differentialUnit(unit));
      };
      if (run.probing) {
        sampler.at((from + to) / 2);
        return sampler.map(() => NaN, unitOf);
      }
      if (from === to)
        return probed(run, () => sampler.at(from)) ? sampler.map(() => 0, unitOf) : new Quantity(0, anyUnit);

      const recorder = new Recorder();
      let pieces: readonly Piece[] = [];
      const reduce = (curve: Curve): number => {
        const result = integrate(curve, Math.min(from, to), Math.max(from, to), recorder);
        if (result.status === "converged") {
          pieces = result.pieces;
          return from < to ? result.value : 0 - result.value;
        }
        const where = `${binder.name.text} = ${shown(new Quantity(result.at, unit), frame)}`;
        if (result.status === "diverges")
          throw new Failure(
            "no-convergence",
            `the integral does not converge near ${where}`,
            "look for a pole there, or an integrand that oscillates or does not die away",
          );
        const { code, message, hint, span } =
          sampler.failure ?? new Failure("overflow", "it is infinite", "look for a wrong exponent or unit");
        throw new Failure(code, `the integrand has no value at ${where}: ${message}`, hint, span);
      };
      const value = searching(run, () => sampler.map(reduce, unitOf), recorder.note);
      const sliver = Number.isFinite(to - from) ? 1e-7 * Math.abs(to - from) : 0;
      // One sample of each piece is taken aloud: for its warnings, and for an enclosing integral to find its own jumps.
      if (run.onCompare ? recorder.hasHeard : run.quiet === 0 && run.thorough)
        for (const piece of pieces.filter((own) => own.to - own.from > sliver).slice(0, run.onCompare ? 20 : 1))
          try {
            sampler.at((piece.from + piece.to) / 2);
          } catch (error) {
            failureOfValue(error);
          }
      return value;
    } catch (error) {
      throw placed(error, node.span);
    }
  };
}
