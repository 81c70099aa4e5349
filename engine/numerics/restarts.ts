/** Other places to start from. They depend on the guess and the bounds alone, so a sheet always gives one answer. */
import { magnitudes, type Bounds, type Vector } from "./system.ts";

/** Park and Miller's minimal standard generator, from a fixed seed. */
export function fixedRandom(): () => number {
  let state = 20_240_229;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Brings a point strictly inside its bounds, by reflection where only one of them is finite. */
export function inside(x: Vector, { lower, upper }: Bounds, share: () => number = () => 0.5): number[] {
  return x.map((value, index) => {
    const [low, high] = [lower[index]!, upper[index]!];
    if (value > low && value < high) return value;
    if (Number.isFinite(high - low)) return low + (high - low) * share();
    const bound = value <= low ? low : high;
    const gap = bound === 0 ? Math.abs(value) || 1 : Math.abs(bound) * share();
    return value <= low ? bound + gap : bound - gap;
  });
}

/** The whole guess made smaller and larger, for a guess that has the right proportions and the wrong size. */
export function multiples(guess: Vector, bounds: Bounds, factors: Vector): number[][] {
  return factors.map((factor) =>
    inside(
      guess.map((value) => (value || 1) * factor),
      bounds,
    ),
  );
}

/** An endless scatter about the guess that widens slowly. With `flip`, every other point takes any signs. */
export function* scatter(guess: Vector, bounds: Bounds, flip: boolean): Generator<number[], never> {
  const random = fixedRandom();
  const sizes = magnitudes(guess);
  for (let turn = 0; ; turn++) {
    const decades = [0.3, 1, 2, 3, 6][turn % (turn < 12 ? 3 : 5)]!;
    // Half of the points move together, so that a large system keeps roughly its proportions.
    const shared = turn % 4 < 2 ? undefined : 10 ** (decades * (2 * random() - 1));
    const x = guess.map((value, index) => {
      const [low, high] = [bounds.lower[index]!, bounds.upper[index]!];
      if (Number.isFinite(high - low) && turn % 4 !== 3) return low + (high - low) * random();
      const sign = (flip && turn % 2 === 1) || value === 0 ? Math.sign(random() - 0.5) : Math.sign(value);
      return sign * sizes[index]! * (shared ? shared * 2 * random() : 10 ** (decades * (2 * random() - 1)));
    });
    yield inside(x, bounds, random);
  }
}
