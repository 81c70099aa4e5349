/** Case tables solve the easy kind of block a million times, so its cost in evaluations is held down here. */
import { expect, test } from "vitest";
import { find } from "../../../engine/numerics/find.ts";
import { integrate } from "../../../engine/numerics/quadrature.ts";
import { Recorder } from "../../../engine/numerics/switches.ts";

function solved(guess: number[], sides: (x) => number[][]) {
  let evaluations = 0;
  const system = {
    equations: guess.length,
    strict: [],
    at(x) {
      evaluations++;
      const pairs = sides(x);
      return {
        x,
        residuals: pairs.map(([a, b]) => a - b),
        sizes: pairs.map((pair) => Math.max(...pair.map(Math.abs))),
      };
    },
    bounds: () => ({ lower: guess.map(() => -Infinity), upper: guess.map(() => Infinity) }),
    spent: () => evaluations,
    tired: () => false,
    charge() {},
  };
  const { x } = find(system, guess, system.at(guess));
  return { x: x!, evaluations };
}

test("a cubic from a fair guess takes about a dozen evaluations", () => {
  const { x, evaluations } = solved([8], ([L]) => [[L ** 3, 16 * L + 840]]);
  expect(x[0]).toBeCloseTo(10, 13);
  expect(evaluations).toBeLessThanOrEqual(12);
});

test("two smooth equations take about twenty", () => {
  const { x, evaluations } = solved([4, 4], ([a, b]) => [
    [a * a + b * b, 34],
    [a * b * b, 45],
  ]);
  expect(x[0]).toBeCloseTo(5, 13);
  expect(x[1]).toBeCloseTo(3, 13);
  expect(evaluations).toBeLessThanOrEqual(24);
});

test("a smooth integrand takes one panel, and a look at each end", () => {
  let evaluations = 0;
  const result = integrate((z) => (evaluations++, z / (1 + z / 5)), 0, 5, new Recorder());
  expect(result).toMatchObject({ value: expect.closeTo(25 * (1 - Math.LN2), 13) });
  expect(evaluations).toBe(23);
});
