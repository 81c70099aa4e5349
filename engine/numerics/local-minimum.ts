/**
 * Goes downhill from one start, and checks where it ends.
 *
 * Slopes vanish at a saddle and on an asymptote too, and mean nothing at a kink. So the end counts as a
 * minimum only when no feasible point around it is lower, and the objective rises away from it as it should.
 */
import { jacobian, rowScales } from "./jacobian.ts";
import { largest, zeros } from "./linear.ts";
import { marquardt } from "./marquardt.ts";
import { nearestFeasible } from "./quadratic.ts";
import { fixedRandom } from "./restarts.ts";
import { gradients, objectiveAt, penalised, sequential, violation } from "./sequential.ts";
import { simplexSearch } from "./simplex.ts";
import {
  clamped,
  constraintCount,
  magnitudes,
  withElement,
  withExactZeros,
  type Point,
  type System,
  type Vector,
} from "./system.ts";
import { grip } from "./verdict.ts";

export interface Minimum {
  /** `unbounded`: the objective goes on falling, without end or towards a value that it never reaches. */
  readonly status: "minimum" | "infeasible" | "unbounded" | "unsettled";
  readonly point: Point;
  /** Differences in the objective below this mean nothing. */
  readonly noise: number;
  /** The unknowns whose values make no difference. */
  readonly loose: Vector;
}

export function localMinimum(system: System, start: Point, typical: Vector): Minimum {
  let point = start;
  let site = new Site(system, point, typical);
  const end = (status: Minimum["status"], loose: Vector = []): Minimum => ({ status, point, noise: site.noise, loose });
  for (let round = 0; round < 12; round++) {
    const before = site;
    const descent = sequential(system, point, site.scales);
    if (descent.point.x.some((value, index) => Math.abs(value) > 1e18 * typical[index]!)) {
      point = descent.point;
      return end(new Site(system, point, typical).isFeasible(point) ? "unbounded" : "infeasible");
    }
    site = new Site(system, descent.point, typical);
    const feasible =
      site.projected(descent.point) ?? restored(system, descent.point, typical) ?? restored(system, point, typical);
    if (!feasible) {
      point = descent.point;
      return end("infeasible");
    }
    const shifted = feasible.x.some(
      (value, index) => Math.abs(value - before.point.x[index]!) > 1e-3 * before.scales[index]!,
    );
    point = feasible;
    if (point !== site.point) site = new Site(system, point, typical);
    // The scales and the curvature were those of another place: a fresh descent confirms this one.
    if (shifted && !(before.isFeasible(before.point) && objectiveAt(point) >= objectiveAt(before.point) - site.noise))
      continue;
    const lower = site.lowerNeighbour() ?? (site.isKinked() ? site.alongKinks(descent.multipliers) : undefined);
    if (lower) {
      site = new Site(system, (point = lower), typical);
      if (system.tired()) break;
      continue;
    }
    point = withExactZeros(system, point, typical, (trial) => site.isFeasible(trial) && site.isLevel(trial, 1e-3));
    const grips = site.grips(point, start);
    if (grips.includes("asymptote") || site.isPole()) return end("unbounded");
    return end(
      "minimum",
      grips.flatMap((held, index) => (held === "pinned" ? [] : [index])),
    );
  }
  const ranOff = point.x.some((value, index) => Math.abs(Math.log10(Math.abs(value) / typical[index]!)) > 2);
  return end(ranOff ? "unbounded" : "unsettled");
}

/** A feasible point near an infeasible one, by least squares on the breaches. */
function restored(system: System, from: Point, guess: Vector): Point | undefined {
  const typical = magnitudes(from.x, guess);
  const sizes = rowScales(jacobian(system, from, typical, "forward"), from, typical).slice(0, constraintCount(system));
  const weights = sizes.map((size) => 1 / size);
  const { point } = marquardt(system, from, {
    typical,
    weights,
    region: "relative",
    differences: "forward",
    patient: false,
    turns: 100,
  });
  return new Site(system, point, guess).projected(point);
}

/** The surroundings of one point. */
class Site {
  readonly scales: Vector;
  readonly noise: number;
  private readonly rows: readonly Vector[];
  private readonly sizes: Vector;
  private readonly constraints: Vector;

  constructor(
    private readonly system: System,
    readonly point: Point,
    private readonly typical: Vector,
  ) {
    this.scales = point.x.map((value, index) =>
      Math.abs(value) > 1e-9 * typical[index]! ? Math.max(Math.abs(value), 0.01 * typical[index]!) : typical[index]!,
    );
    const { rows, sizes, terms } = gradients(system, point, this.scales);
    this.rows = rows;
    this.sizes = sizes;
    this.noise = 1e-11 * terms.at(-1)!;
    this.constraints = zeros(constraintCount(system)).map((_, row) => row);
  }

  private breach(trial: Point): number {
    return largest(this.constraints.map((row) => violation(this.system, trial, row) / this.sizes[row]!));
  }

  isFeasible(trial: Point): boolean {
    return this.breach(trial) <= 1e-12;
  }

  isLevel(trial: Point, share: number): boolean {
    return objectiveAt(trial) <= objectiveAt(this.point) + share * this.noise;
  }

  private shifted(from: Vector, step: Vector, length: number): number[] {
    return from.map((value, index) => value + length * step[index]! * this.scales[index]!);
  }

  /** Moves a point close by back on to the constraints. */
  projected(from: Point | undefined): Point | undefined {
    const { system } = this;
    let trial = from;
    for (let turn = 0; trial && turn < 12 && this.breach(trial) > 1e-15; turn++) {
      const { residuals, x } = trial;
      const planes = this.constraints.map((row) => ({
        normal: this.rows[row]!,
        offset: residuals[row]!,
        equality: row < system.equations,
      }));
      const step = nearestFeasible(zeros(x.length), planes)?.z;
      const next = step && system.at(clamped(this.shifted(x, step, 1), system.bounds()));
      if (!next || this.breach(next) > 0.7 * this.breach(trial)) break;
      trial = next;
    }
    return trial && this.breach(trial) <= 1e-10 ? trial : undefined;
  }

  /** Along each unknown, and as many ways again at random. */
  private directions(): Vector[] {
    const random = fixedRandom();
    const axes = this.scales.map((_, index) => withElement(zeros(this.scales.length), index, 1));
    const oblique = axes.length > 1 ? [...axes, ...axes.slice(0, 4)].map(() => axes.map(() => 2 * random() - 1)) : [];
    return [...axes, ...oblique];
  }

  lowerNeighbour(): Point | undefined {
    const { system, point } = this;
    for (const direction of this.directions())
      for (const length of [0.02, -0.02, 1e-4, -1e-4]) {
        const trial = this.projected(system.at(clamped(this.shifted(point.x, direction, length), system.bounds())));
        if (trial && this.isFeasible(trial) && objectiveAt(trial) < objectiveAt(point) - this.noise) return trial;
      }
    return undefined;
  }

  /** A second difference shrinks with the square of its step on a smooth row, and more slowly across a kink. */
  isKinked(): boolean {
    const { system, point } = this;
    return this.directions().some((direction) => {
      const [wide, narrow] = [1e-3, 3e-5].map((length) => {
        const [ahead, behind] = [length, -length].map((signed) => system.at(this.shifted(point.x, direction, signed)));
        return point.residuals.map((here, row) =>
          Math.abs((ahead?.residuals[row] ?? NaN) + (behind?.residuals[row] ?? NaN) - 2 * here),
        );
      }) as [number[], number[]];
      return narrow.some((bend, row) => bend > 0.004 * wide[row]! && bend > 1e-11 * this.sizes[row]!);
    });
  }

  alongKinks(multipliers: Vector): Point | undefined {
    const { system, point } = this;
    for (const stiffness of [10, 1e4]) {
      const penalties = this.constraints.map(
        (row) => stiffness * (Math.abs(multipliers[row]!) + this.sizes.at(-1)! / this.sizes[row]!),
      );
      const cost = (x: Vector): number => {
        const trial = system.at(x);
        return trial ? penalised(system, trial, penalties) : Infinity;
      };
      const trial = this.projected(system.at(simplexSearch(cost, point.x, this.scales, () => system.tired())));
      if (trial) return objectiveAt(trial) < objectiveAt(point) - this.noise / 10 ? trial : undefined;
    }
    return undefined;
  }

  /** Whether the objective plunges at the point, as `ln(x)` and `-1/x^2` do at zero. */
  isPole(): boolean {
    const { system, point } = this;
    return this.scales.some((_, index) => {
      const rises = [1, -1].map((sign) =>
        [1e-3, 1e-6, 1e-9].map((length) => {
          const trial = system.at(withElement(point.x, index, point.x[index]! + sign * length * this.scales[index]!));
          return trial ? objectiveAt(trial) - objectiveAt(point) : NaN;
        }),
      ) as [number, number, number][];
      const floor = 1e-9 * Math.abs(objectiveAt(point));
      return rises.some(
        ([far, near, nearest]) => far - near > floor && near - nearest > 0.5 * (far - near) && nearest > floor,
      );
    });
  }

  grips(point: Point, start: Point): string[] {
    const rise = (trial: Point): number => Math.abs(objectiveAt(trial) - objectiveAt(point));
    const departure = {
      holds: (trial: Point): boolean => this.isFeasible(trial) && rise(trial) <= 1e-13 * Math.abs(objectiveAt(point)),
      isReal: (near: Point, far: Point): boolean =>
        !this.isFeasible(near) ||
        rise(near) > 1e-9 * Math.max(rise(far), rise(start), Math.abs(objectiveAt(point)), 1e-280),
    };
    return point.x.map((_, index) => grip(this.system, point, index, this.typical, departure));
  }
}
