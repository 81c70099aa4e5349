/**
 * Finds a point that meets every constraint.
 *
 * Newton's method goes first, kept from changing any sign. If that fails, Newton's method without that
 * limit and Levenberg–Marquardt are tried from the guess, and then from other starts. A root with other
 * signs than the guess is held while a shorter search looks for one that keeps them.
 */
import { isolation } from "./isolation.ts";
import { jacobian, rowScales } from "./jacobian.ts";
import { marquardt, type MarquardtOptions } from "./marquardt.ts";
import { newton, type NewtonEnd } from "./newton.ts";
import { findOne } from "./one-unknown.ts";
import { inside, multiples, scatter } from "./restarts.ts";
import {
  constraintCount,
  keepsSigns,
  magnitudes,
  meetsInequalities,
  type Point,
  type System,
  type Vector,
} from "./system.ts";
import { unmetEquations, withZeroRoots, type Search } from "./verdict.ts";

const stepsForSigns = 30_000;
const mostRestarts = 120;
const restartsForSigns = 12;

/** `start` is the system at the guess, if it is defined there. */
export function find(system: System, guess: Vector, start: Point | undefined): Search {
  if (guess.length === 1 && system.equations === 1) return findOne(system, guess[0]!, start);
  const typical = magnitudes(guess);
  const square = system.equations === guess.length;
  const first =
    start && square ? newton(system, start, { typical, keepSigns: true, differences: "forward" }) : undefined;
  if (first?.proven && meetsInequalities(system, first.point))
    return { found: true, x: withZeroRoots(system, first.point, typical, first.sizes).x };
  return new Hunt(system, guess, start).run(first);
}

class Hunt {
  private readonly typical: Vector;
  /** A root whose signs differ from the guess's. */
  private held: Search | undefined;
  /** Once a root is held, the search for a better one ends when this much has been spent. */
  private allowance = Infinity;
  private asymptotes = 0;
  private miss: Search & { found: false } = { found: false, x: undefined };

  constructor(
    private readonly system: System,
    private readonly guess: Vector,
    private readonly start: Point | undefined,
  ) {
    this.typical = magnitudes(guess);
  }

  run(first: NewtonEnd | undefined): Search {
    const { system, guess } = this;
    const early = first && this.consider(first.point, first.proven, first.linear);
    if (early) return early;
    if (first?.proven && first.linear) return this.miss;
    let [tries, sinceHeld] = [0, 0];
    for (const x of this.starts()) {
      const point = x === guess ? this.start : system.at(x);
      const root = point && this.attempt(point, tries++);
      if (root) return root;
      if (
        this.asymptotes > 20 ||
        system.tired() ||
        system.spent() > this.allowance ||
        (this.held && ++sinceHeld > (guess.length > 4 ? 1 : restartsForSigns))
      )
        break;
    }
    return this.held ?? this.miss;
  }

  private *starts(): Generator<Vector> {
    const { guess } = this;
    const bounds = this.system.bounds();
    const within = inside(guess, bounds);
    yield guess;
    if (within.some((value, index) => value !== guess[index])) yield within;
    yield* multiples(within, bounds, [0.1, 10, 0.01, 100, 1e4, 1e-4]);
    const scattered = scatter(within, bounds, true);
    for (let turn = 0; turn < Math.min(mostRestarts, 12 * (guess.length + 1)); turn++) {
      if (turn === 8) yield* multiples(within, bounds, [-1, 1e-7, 1e7, 1e-10, 1e10]);
      yield scattered.next().value;
    }
  }

  private attempt(from: Point, tries: number): Search | undefined {
    const { system } = this;
    const typical = magnitudes(from.x, this.typical);
    if (system.equations === typical.length)
      for (const keepSigns of tries === 0 ? [false] : this.held ? [true] : [true, false]) {
        const end = newton(system, from, { typical, keepSigns, differences: "forward" });
        const root = this.consider(end.point, end.proven, false);
        if (root) return root;
      }
    // With a root in hand, only a small system is worth the slower method.
    if (this.held && (typical.length > 4 || tries > 7 || system.spent() > stepsForSigns)) return undefined;
    for (const region of tries === 0
      ? (["relative", "effect"] as const)
      : ([tries % 2 ? "effect" : "relative"] as const)) {
      let point = this.descend(from, constraintCount(system), { region, keepSigns: this.held !== undefined });
      // The sizes of the rows, and so their weights, may have changed by orders of magnitude on the way.
      point = this.descend(point, constraintCount(system), { region, keepSigns: this.held !== undefined });
      this.miss = this.miss.x ? this.miss : { found: false, x: point.x };
      const root = this.consider(point, false, false);
      if (root) return root;
    }
    return undefined;
  }

  private descend(from: Point, rows: number, options: Partial<MarquardtOptions>): Point {
    const typical = magnitudes(from.x, this.typical).map((size, index) => Math.max(size, 1e-3 * this.typical[index]!));
    return marquardt(this.system, from, {
      typical,
      weights: this.rowSizes(from, typical)
        .slice(0, rows)
        .map((size) => 1 / size),
      region: "relative",
      differences: "forward",
      patient: false,
      turns: this.held ? 20 : 60,
      ...options,
    }).point;
  }

  private rowSizes(point: Point, scales: Vector): number[] {
    return rowScales(jacobian(this.system, point, this.typical, "forward"), point, scales);
  }

  /** Takes a point that is nearly a root the rest of the way, or gives undefined if it is far from one. */
  private polish(near: Point): Point | undefined {
    const { system, typical } = this;
    const sizes = this.rowSizes(
      near,
      near.x.map((value, index) => Math.max(Math.abs(value), 1e-3 * typical[index]!)),
    );
    if (near.residuals.some((residual, row) => row < system.equations && Math.abs(residual) > 1e-3 * sizes[row]!))
      return undefined;
    const own = magnitudes(near.x, typical);
    let point = near;
    if (system.equations === typical.length)
      point = newton(system, point, { typical, keepSigns: false, differences: "central" }).point;
    if (unmetEquations(system, withZeroRoots(system, point, typical), typical).length > 0)
      point = this.descend(point, system.equations, { differences: "central", typical: own });
    point = withZeroRoots(system, point, typical, jacobian(system, point, typical, "forward").sizes);
    return unmetEquations(system, point, typical).length === 0 ? point : undefined;
  }

  /** Gives the answer if `end` leads to it, and otherwise remembers what there is to learn. */
  private consider(end: Point, proven: boolean, unique: boolean): Search | undefined {
    const { system, typical } = this;
    const point = proven ? withZeroRoots(system, end, typical) : this.polish(end);
    if (!point) return undefined;
    const verdict = proven ? "isolated" : isolation(system, point, typical, this.start);
    if (verdict === "inexact") return undefined;
    if (verdict === "asymptote") this.asymptotes++;
    if (verdict === "asymptote" || !meetsInequalities(system, point)) {
      const rejection = verdict === "asymptote" ? verdict : "excluded";
      if (!this.miss.rejection && typeof verdict === "string") this.miss = { found: false, x: point.x, rejection };
      return undefined;
    }
    const root: Search = { found: true, x: point.x, slack: verdict === "isolated" ? undefined : verdict };
    if (unique || root.slack || keepsSigns(point.x, inside(this.guess, system.bounds())))
      return this.held && root.slack ? this.held : root;
    this.held ??= root;
    this.allowance = Math.min(this.allowance, 1.5 * system.spent() + stepsForSigns);
    return undefined;
  }
}
