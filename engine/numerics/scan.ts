/** Walks outwards from a guess and yields every place that may be a root: the guess's own sign first, nearest first. */
import { bottomOfDip, edge, opposite, sample, signChange, type Curve, type Sample } from "./bracket.ts";
import { hasPole } from "./poles.ts";

export interface Candidate extends Sample {
  /** For a change of sign: the larger value at the ends of its interval, which tells a pole from a jump. */
  readonly between?: number;
}

/** Ratios to the guess: half a percent apart beside it, and coarser until they span sixty powers of ten. */
const ratios: number[] = [];
for (let log = 0.005; log < 70; log += Math.min(0.005 + 0.15 * log, log < 8 ? 0.2 : log < 22 ? 0.7 : 3))
  ratios.push(Math.exp(log));

/** For a look round a root that is already known. */
const nearRatios = ratios.filter((ratio, index) => ratio < 100 && index % 2 === 1);

/** A bounded interval gets this many even steps as well. */
const evenSteps = 128;

/** Places along one direction, each further from the guess than the last. */
class Ray {
  private readonly samples: Sample[] = [];

  constructor(
    private readonly curve: Curve,
    private readonly places: readonly number[],
    /** The first place of the ray that leaves the same start the other way. */
    private readonly behind: number | undefined,
  ) {}

  /** The nearest place at which this ray may still find something; undefined at its end. */
  get frontier(): number | undefined {
    return this.samples.length < this.places.length ? this.places[Math.max(0, this.samples.length - 3)] : undefined;
  }

  advance(): Candidate[] {
    const { curve, samples } = this;
    const next = sample(curve, this.places[samples.length]!);
    const last = samples.at(-1);
    const before = samples.at(-2) ?? (last && this.behind !== undefined ? sample(curve, this.behind) : undefined);
    samples.push(next);
    const found = last ? within(curve, last, next, 3) : [];
    if (next.y === 0 && last?.y !== 0) found.push(next);
    if (before && last && isDip(before, last, next)) {
      const bottom = bottomOfDip(curve, before, last, next);
      if (opposite(bottom.y, last.y))
        found.push(...within(curve, before, bottom, 3), ...within(curve, bottom, next, 3));
      else found.push(bottom);
    }
    const earliest = samples.at(-4);
    if (earliest && before && last && isRipple(earliest, before, last, next))
      found.push(...besidePole(curve, before, last));
    return found;
  }
}

function isDip(before: Sample, middle: Sample, after: Sample): boolean {
  const [left, right] = [before.y / middle.y, after.y / middle.y];
  return middle.y !== 0 && left >= 1 && right >= 1 && Math.max(left, right) > 1 + 1e-9;
}

/**
 * A root and a pole in one interval leave its ends with one sign. They show as a ripple: a slope of the logarithm
 * that does not lie between the slopes on either side.
 */
function isRipple(before: Sample, a: Sample, b: Sample, after: Sample): boolean {
  const slope = (from: Sample, to: Sample): number => Math.log(Math.abs(to.y / from.y)) / (to.x - from.x);
  const own = slope(a, b);
  const [left, right] = [(own - slope(before, a)) * (b.x - a.x), (own - slope(b, after)) * (b.x - a.x)];
  return a.y * b.y > 0 && left * right > 0 && Math.abs(left + right) > 1e-6;
}

/** The search for a pole closes in on it from both sides, and so passes through the stretch of the other sign. */
function besidePole(curve: Curve, a: Sample, b: Sample): Candidate[] {
  let across: Sample | undefined;
  const watched: Curve = (x) => {
    const y = across ? NaN : curve(x);
    if (y === 0 || opposite(y, a.y)) across = { x, y };
    return y;
  };
  hasPole(watched, a, b);
  if (!across) return [];
  return across.y === 0 ? [across] : [...within(curve, a, across, 3), ...within(curve, across, b, 3)];
}

/** Candidates strictly between two samples, looking on both sides of up to `holes` undefined stretches. */
function within(curve: Curve, a: Sample, b: Sample, holes: number): Candidate[] {
  if (Number.isNaN(a.y) !== Number.isNaN(b.y)) {
    const [inside, outside] = Number.isNaN(a.y) ? [b, a] : [a, b];
    const rim = sample(curve, edge((x) => !Number.isNaN(curve(x)), inside.x, outside.x)[0]);
    return opposite(inside.y, rim.y) ? within(curve, inside, rim, holes) : [rim];
  }
  if (!opposite(a.y, b.y)) return [];
  const change = signChange(curve, a, b);
  if (!Number.isNaN(change.y)) return [{ ...change, between: Math.max(Math.abs(a.y), Math.abs(b.y)) }];
  if (holes === 0) return [];
  return [...within(curve, a, change, holes - 1), ...within(curve, change, b, holes - 1), { ...change, between: 0 }];
}

function* nearestFirst(rays: readonly Ray[], guess: number, reach: number): Generator<Candidate> {
  const distance = (x: number | undefined): number => (x === undefined ? Infinity : Math.abs(x - guess));
  // Of two that are as near, the positive one comes first.
  const rank = ({ x }: Candidate): number => distance(x) * (x < 0 ? 1 + 1e-9 : 1);
  const waiting: Candidate[] = [];
  for (;;) {
    const ray = rays.reduce((best, other) => (distance(other.frontier) < distance(best.frontier) ? other : best));
    const frontier = distance(ray.frontier);
    while (waiting[0] && rank(waiting[0]) <= frontier) yield waiting.shift()!;
    if (frontier >= reach) return;
    waiting.push(...ray.advance());
    waiting.sort((a, b) => rank(a) - rank(b));
  }
}

/** The places to sample, in rising order. The guess, or the bound nearest to it, is one of them. */
export function placesAbout(guess: number, lower: number, upper: number, used = ratios): number[] {
  const scale = Math.abs(Math.min(Math.max(guess, lower), upper)) || Math.abs(guess) || 1;
  const sizes = [scale, ...used.map((ratio) => scale * ratio), ...used.map((ratio) => scale / ratio)];
  const all = [0, lower, upper, ...sizes, ...sizes.map((size) => -size)];
  if (Number.isFinite(upper - lower))
    for (let step = 1; step < evenSteps; step++) all.push(lower + ((upper - lower) * step) / evenSteps);
  return [...new Set(all)].filter((x) => Number.isFinite(x) && x >= lower && x <= upper).sort((a, b) => a - b);
}

/** `reach` limits the distance from the guess. */
export function* candidates(
  curve: Curve,
  guess: number,
  lower: number,
  upper: number,
  reach = Infinity,
): Generator<Candidate> {
  const start = Math.min(Math.max(guess, lower), upper);
  const places = placesAbout(guess, lower, upper, reach < Infinity ? nearRatios : ratios);
  const above = places.filter((x) => x >= start);
  const below = places.filter((x) => x <= start).reverse();
  const [outwards, inwards] = start < 0 ? [below, above] : [above, below];
  const zero = start === 0 ? -1 : inwards.indexOf(0);
  const own = zero < 0 ? inwards : inwards.slice(0, zero + 1);
  yield* nearestFirst([new Ray(curve, outwards, own[1]), new Ray(curve, own, undefined)], start, reach);
  if (zero >= 0) yield* nearestFirst([new Ray(curve, inwards.slice(zero), inwards[zero - 1])], start, reach);
}
