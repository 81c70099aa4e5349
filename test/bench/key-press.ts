/**
 * From a key press to the document showing its result, in Chromium.
 *
 * The clock starts at the key event's own time stamp. It stops when the edited statement shows its new value,
 * all else on screen has been patched with it, and the page has been laid out again; the frame that paints it follows.
 */
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { launchBrowser } from "../browser.ts";
import { calculated, goAfter, startEditor } from "../editor/running-editor.ts";
import { cli, type Row } from "./measure.ts";

const twoFrames = 2000 / 60;
const [warmUp, presses] = [15, 60];

/** Beams, each of which reads the shared inputs at the top, and passes its reaction on to the next. */
function longSheet(lines: number): string {
  const text = [
    "---",
    "title: A long calculation",
    "units: US",
    "---",
    "",
    "```calc",
    "input F_b := 24.1 ksi",
    "R_0 := 1 kip",
    "```",
    "",
  ];
  for (let n = 1; text.length < lines; n++)
    text.push(
      `## Beam ${n}`,
      "",
      `Its bending stress is \`= f_${n}\`.`,
      "",
      "```calc",
      `input L_${n} := 20.1 ft  # span`,
      `w_${n} := ${(1 + n / 500).toFixed(3)} klf  # load`,
      `b_${n} := 6 in`,
      `d_${n} := 12 in`,
      `S_${n} := b_${n}*d_${n}^2/6  # section modulus`,
      `I_${n} := b_${n}*d_${n}^3/12`,
      `R_${n} := w_${n}*L_${n}/2 + R_${n - 1}/10 -> kip`,
      `M_${n} := w_${n}*L_${n}^2/8 + R_${n - 1}*L_${n}/40 -> kip*ft`,
      `f_${n} := M_${n}/S_${n} -> ksi`,
      `Δ_${n} := 5*w_${n}*L_${n}^4/(384*29000 ksi*I_${n}) -> in`,
      `r_${n} := sqrt(I_${n}/(b_${n}*d_${n}))`,
      `V_${n} := 1.5*R_${n}/(b_${n}*d_${n}) -> psi`,
      `check f_${n} <= F_b  # bending of beam ${n}`,
      "```",
      "",
    );
  return text.join("\n");
}

/** Runs in the page. Times each key press that changes what `name` is shown to be. */
function watch(name: string): void {
  const shown = (): string | null | undefined =>
    document.querySelector(`[data-value^="${name} ="]`)?.getAttribute("data-value");
  const state = { pressed: 0, before: shown(), times: [] as number[] };
  Object.assign(window, { state });
  addEventListener("keydown", ({ timeStamp }) => (state.pressed = timeStamp), true);
  new MutationObserver(() => {
    const sheet = document.getElementById("page")!;
    if (!state.pressed) return;
    sheet.getBoundingClientRect();
    const now = performance.now();
    if (state.before === (state.before = shown())) return;
    state.times.push(now - state.pressed);
    state.pressed = 0;
  }).observe(document.getElementById("page")!, { subtree: true, childList: true, attributeFilter: ["data-value"] });
}

/** Types over the last digit of `typed`, with a new value each time, so that no cache has the answer. */
async function medianDelay(browser: Browser, sheet: string, name: string, typed: string): Promise<number> {
  const server = await startEditor(cli, sheet, "--port", "0");
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  try {
    await page.goto(server.url);
    await calculated(page);
    await goAfter(page, typed);
    await page.evaluate(watch, name);
    for (let count = 0; count < warmUp + presses; count++) {
      // The digits count upwards: a tenth press moves on to a new first decimal.
      if (count % 9 === 0) {
        if (count > 0) for (const key of ["Backspace", "Backspace"]) await page.keyboard.press(key);
        await page.keyboard.type(`${1 + count / 9}0`);
        await calculated(page);
      }
      await page.keyboard.press("Shift+ArrowLeft");
      await page.waitForTimeout(120);
      const timed = await page.evaluate<number>("state.times.length");
      await page.keyboard.press(String(1 + (count % 9)));
      await page.waitForFunction(`state.times.length > ${timed}`, undefined, { polling: 100 });
      await page.evaluate(`(state.kept ??= []).push(state.times.at(-1))`);
    }
    const times = (await page.evaluate<number[]>("state.kept")).slice(warmUp).sort((a, b) => a - b);
    return times[times.length >> 1]!;
  } finally {
    await page.close();
    await server.stop();
  }
}

export async function keyPress(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), "longhand-"));
  const browser = await launchBrowser();
  try {
    cpSync("sheets", folder, { recursive: true });
    writeFileSync(join(folder, "long.md"), longSheet(2000));
    const delay = (sheet: string, name: string, typed: string): Promise<number> =>
      medianDelay(browser, join(folder, sheet), name, typed);
    const short = await delay("fdot-drilled-shaft.md", "M_x", "M_x := 100.8");
    const ms = (time: number): string => `${time.toFixed(1)} ms`;
    const rows = [
      {
        work: "Key press to document, FDOT shaft",
        ours: ms(short),
        peer: `two frames, ${ms(twoFrames)}`,
        figure: `${(short / twoFrames).toFixed(2)}×`,
        target: "at most 1×",
        met: short <= twoFrames,
      },
    ];
    for (const [work, name, typed] of [
      ["Key press, a span halfway down 2,000 lines", "L_50", "L_50 := 20.1"],
      ["Key press, an input that all 2,000 lines' checks read", "F_b", "F_b := 24.1"],
    ] as const) {
      const long = await delay("long.md", name, typed);
      rows.push({
        work,
        ours: ms(long),
        peer: `FDOT shaft, ${ms(short)}`,
        figure: `${(long / short).toFixed(2)}×`,
        target: "at most 3×",
        met: long <= 3 * short,
      });
    }
    return rows;
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
