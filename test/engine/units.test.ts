import fc from "fast-check";
import { unit as mathjsUnit, Unit as MathjsUnit } from "mathjs";
import { expect, test } from "vitest";
import { baseSymbols } from "../../engine/units/dimension.ts";
import { namedUnit, unitEntries, unitSpellings } from "../../engine/units/table.ts";
import { calc, report } from "../sheet-expectations.ts";

/** Spellings that both know, where mathjs means something else or has rounded the definition. */
const disagreements: Record<string, string> = {
  psi: "mathjs rounds it to 6894.75729276459, off in the tenth digit",
  hp: "mathjs rounds it to 745.6998715386, off in the eleventh digit",
  bbl: "mathjs has the beer barrel of 31 gallons; ours is the oil barrel of 42",
  VAR: "mathjs makes it the imaginary unit times a watt",
  kVAR: "as VAR",
  MVAR: "as VAR",
};

const shared = unitSpellings().filter((spelling) => MathjsUnit.isValuelessUnit(spelling));

function agreesWithMathjs(spelling: string) {
  const ours = namedUnit(spelling)!;
  const theirs = mathjsUnit(1, spelling);
  // mathjs orders its base quantities: mass, length, time, current, temperature, light, amount, angle.
  const [kg, m, s, A, K, cd, mol] = theirs.dimensions;
  const sameDimension = [kg, m, s, A, K, mol, cd].every(
    (exponent, index) => exponent === ours.dimension.exponents[index],
  );
  return sameDimension && Math.abs(Number(theirs.value) / ours.scale - 1) < 1e-12;
}

test("every unit agrees with mathjs, but for those that say why not", () => {
  expect(shared.length).toBeGreaterThan(120);
  expect(shared.filter((spelling) => !agreesWithMathjs(spelling)).sort()).toEqual(Object.keys(disagreements).sort());
});

test.each(["degC", "degF"])("%s has the zero that it has in mathjs", (spelling) => {
  expect(namedUnit(spelling)!.offset).toBeCloseTo(mathjsUnit(0, spelling).toNumber("K"), 10);
});

// NIST Special Publication 811, appendix B.8, which gives seven digits.
test.each([
  ["kip", 4.448222e3],
  ["tonf", 8.896443e3],
  ["psi", 6.894757e3],
  ["ksi", 6.894757e6],
  ["psf", 4.788026e1],
  ["plf", 1.45939e1],
  ["pli", 1.751268e2],
  ["slug", 1.45939e1],
  ["hp", 7.456999e2],
  ["gal", 3.785412e-3],
  ["bbl", 1.589873e-1],
  ["gpm", 6.30902e-5],
  ["cfs", 2.831685e-2],
  ["cfm", 4.719474e-4],
  ["mph", 4.4704e-1],
  ["knot", 5.144444e-1],
  ["rpm", 1.047198e-1],
  ["cmil", 5.067075e-10],
  ["inHg", 3.386389e3],
  ["mmHg", 1.333224e2],
  ["torr", 1.333224e2],
  ["inH2O", 2.490889e2],
  ["BTU", 1.055056e3],
  ["oz", 2.834952e-2],
])("%s has its published size", (symbol, si) => {
  expect(namedUnit(symbol)!.scale / si).toBeCloseTo(1, 6);
});

test("no spelling is claimed twice, and each base unit is there", () => {
  const spellings = unitEntries.flatMap(({ symbol, aliases = [] }) => [symbol, ...aliases]);
  expect(new Set(spellings).size).toBe(spellings.length);
  expect(
    unitEntries
      .filter(({ definition }) => definition === "")
      .map(({ symbol }) => symbol)
      .sort(),
  ).toEqual([...baseSymbols].sort());
});

test("each unit's counterpart in the other system has its dimension", async () => {
  const paired = unitEntries.filter(({ counterpart }) => counterpart);
  const { diagnostics } = await report(
    calc(...paired.map(({ symbol, counterpart }) => `1 [${symbol}] -> ${counterpart}`)),
  );
  expect(diagnostics).toEqual([]);
});

test("results do not depend on the units of the inputs", async () => {
  // Inches in each length, and pounds in each force, by definition.
  const lengths = { in: 1, ft: 12, mm: 1 / 25.4, m: 1000 / 25.4, yd: 36 };
  const forces = { lbf: 1, kip: 1000, N: 1 / 4.4482216152605, kN: 1000 / 4.4482216152605 };
  const typed = (sizes: Record<string, number>) => fc.constantFrom(...Object.entries(sizes));
  const whole = fc.integer({ min: 1, max: 400 });
  await fc.assert(
    fc.asyncProperty(
      whole,
      whole,
      whole,
      typed(lengths),
      typed(lengths),
      typed(forces),
      async (a, b, load, first, second, third) => {
        const write = (size: number, [symbol, each]: [string, number]) => `${size / each} ${symbol}`;
        const { values, checks } = await report(
          calc(
            `a := ${write(a, first)}`,
            `b := ${write(b, second)}`,
            `P := ${write(load, third)}`,
            "stress := P/(a*b) -> psi",
            "feet := ceil(a + b, 1 ft) -> ft",
            "rest := mod(a, b) -> in",
            "check a <= b",
          ),
        );
        expect(values.stress!.value).toBeCloseTo(load / (a * b), 9);
        expect(values.feet!.value).toBe(Math.ceil((a + b) / 12));
        expect(values.rest!.value).toBeCloseTo(a % b, 9);
        expect(checks[0]!.passed).toBe(a <= b);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
