/** The drilled-shaft batch as a programmer would write it, in kip and ft with no units: `node drilled-shaft.mjs IN OUT`. */
import { parse } from "csv-parse";
import { stringify } from "csv-stringify";
import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";

const { abs, ceil, hypot, PI, sqrt, tan } = Math;
const nudge = 1e-7;

/** Newton's method. A step that would leave the positive numbers is halved. */
function solve(f, x) {
  for (let turn = 0; turn < 100; turn++) {
    const y = f(x);
    let step = (y * x * nudge) / (f(x * (1 + nudge)) - y);
    while (x - step <= 0) step /= 2;
    x -= step;
    if (abs(step) <= 1e-13 * x) return x;
  }
  throw new Error("no root");
}

function solvePair(f, g, x, y) {
  for (let turn = 0; turn < 100; turn++) {
    const [u, v, hx, hy] = [f(x, y), g(x, y), x * nudge, y * nudge];
    const [a, b] = [(f(x + hx, y) - u) / hx, (f(x, y + hy) - u) / hy];
    const [c, d] = [(g(x + hx, y) - v) / hx, (g(x, y + hy) - v) / hy];
    let [dx, dy] = [(u * d - v * b) / (a * d - b * c), (v * a - u * c) / (a * d - b * c)];
    while (x - dx <= 0 || y - dy <= 0) [dx, dy] = [dx / 2, dy / 2];
    [x, y] = [x - dx, y - dy];
    if (abs(dx) + abs(dy) <= 1e-13 * (x + y)) return [x, y];
  }
  throw new Error("no root");
}

function shaft([, soil, water, ...numbers]) {
  const [dry, b, offset, degrees, c, moment, shear, momentZ, shearZ, torsion, factor] = numbers.map(Number);
  const buoyancy = water === "Above Top of Shaft" ? 62.4 : 0;
  const [γ, concrete, φ] = [(dry - buoyancy) / 1000, (150 - buoyancy) / 1000, (degrees * PI) / 180];
  const [M, P] = [2 * hypot(moment, momentZ), 2 * hypot(shear, shearZ)];
  const Kp = tan(PI / 4 + φ / 2) ** 2;
  const sand = ceil(solve((L) => (γ * b * L ** 3 * Kp) / 2 - P * (offset + L) - M, 100));

  const [slope, e] = [(8 * c) / (3 * b), M / P + offset];
  const lower = (m, n) => ((slope * (2 * m + n) + 2 * c) * n * b) / 2;
  const upper = (m) => ((2 * c + m * slope) * m * b) / 2;
  const upperArm = (m) => e + ((m / 3) * (2 * (m * slope + c) + c)) / (m * slope + 2 * c);
  const lowerArm = (m, n) =>
    e + m + ((n / 3) * (2 * (n * slope + m * slope + c) + m * slope + c)) / (slope * (2 * m + n) + 2 * c);
  const forces = (m, n) => P + lower(m, n) - upper(m);
  const moments = (m, n) => upper(m) * upperArm(m) - lower(m, n) * lowerArm(m, n);
  const [m, n] = solvePair(forces, moments, 40, 20);
  const short = ceil(m + n);
  const f = P / (9 * c * b);
  const long = ceil(1.5 * b + f + sqrt((P * (e + 1.5 * b + 0.5 * f)) / (2.25 * c * b)));
  const overturning = soil === "Sand" ? sand : short < 3 * b ? short : long;

  const tip = (PI * (b / 2) ** 2 * b) / 3;
  const inSand = (L) => (PI * b * L * γ * (L / 2) * 1.5 * b) / 2 + tip * L * concrete * tan(φ) - torsion * factor;
  const inClay = (L) => 0.55 * c * ((PI * b * (L - 1.5) * b) / 2 + tip) - torsion * factor;
  const [twistSand, twistClay] = [ceil(solve(inSand, overturning)), ceil(solve(inClay, overturning))];
  const twist = soil === "Sand" ? twistSand : twistClay;
  const embedded = Math.max(overturning, twist);

  const V = P / 2;
  const fSand = sqrt((2 * V) / (3 * γ * b * Kp));
  const fMod = solve((x) => ((x * b) / 2) * (2 * c + x * slope) - V, 4);
  const modified = V * (e + fMod) - (c * b * fMod ** 2) / 2 - (b * fMod ** 3 * slope) / 6;
  const clay = short < 3 * b ? modified : V * (e + 1.5 * b + 0.5 * f);
  const greatest = soil === "Sand" ? V * (offset + fSand) - (V * fSand) / 3 + M / 2 : clay;
  return [overturning, twist, embedded, embedded + offset, m, n, fMod, greatest];
}

const results = ["L_reqdOT", "L_reqdTor", "L_embedded", "L_shaft.length", "M", "N", "f_mod", "M_max"];

async function* compute(records) {
  let isHeader = true;
  for await (const record of records) {
    yield isHeader ? [...record, ...results, "status"] : [...record, ...shaft(record), "ok"];
    isHeader = false;
  }
}

await pipeline(createReadStream(process.argv[2]), parse(), compute, stringify(), createWriteStream(process.argv[3]));
