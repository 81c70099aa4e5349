/** What a cell's number format says about its number (ECMA-376 part 1, §18.8.30 and §18.8.31). */
import type { GridCell } from "./rows.ts";

export type NumberFormat = (stored: number) => GridCell;

/** The built-in formats that fix digits or mean a date. The rest show a number as it is. */
export function builtInFormat(id: number): string {
  if ([1, 3, 5, 6, 37, 38, 41, 42].includes(id)) return "0";
  if ([2, 4, 7, 8, 39, 40, 43, 44].includes(id)) return "0.00";
  if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)) return "d";
  return { 9: "0%", 10: "0.00%", 11: "0.00E+00" }[id] ?? "General";
}

export function numberFormat(code: string, countsFrom1904: boolean): NumberFormat {
  // Quoted text, escapes, padding, colours and locales show nothing of the number.
  const sections = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "").split(";");
  const pattern = sections[0]!;
  if (/[dmyhs]/i.test(pattern)) return (serial) => dateText(serial + (countsFrom1904 ? 1462 : 0));
  const isPercent = pattern.includes("%");
  const isFixed = pattern.includes("0") && !pattern.includes("/");
  // Each section may show another number of decimals, and the most can only tighten a tolerance.
  const decimalsIn = (section: string): number => /\.([0#?]*)/.exec(section)?.[1]?.length ?? 0;
  const shown = isFixed ? Math.max(...sections.slice(0, 3).map(decimalsIn)) : undefined;
  const isScientific = /e[-+]/i.test(pattern);
  // `##0.0E+0` shows exponents in steps of three.
  const step = /[0#?]+/.exec(pattern)?.[0].length ?? 1;
  return (stored) => {
    const [mantissa, exponent] = stored.toExponential().split("e");
    // Moving the point is exact where multiplying by 100 is not.
    const power = Number(exponent) + (isPercent ? 2 : 0);
    const decimals = shown !== undefined && isScientific ? shown - Math.floor(power / step) * step : shown;
    return { value: Number(`${mantissa}e${power}`), isPercent, decimals };
  };
}

const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** In words, so that the date which a spreadsheet makes of `1/2` can never pass for a number or a sum. */
function dateText(serial: number): string {
  const date = new Date(Date.UTC(1899, 11, 30) + Math.round(serial * 86_400) * 1000);
  if (Number.isNaN(date.getTime())) return "#DATE!";
  const time = date.toISOString().slice(-13, -8);
  if (serial < 1) return time;
  const day = `${months[date.getUTCMonth()]} ${date.getUTCDate()}, ${date.getUTCFullYear()}`;
  return Number.isInteger(serial) ? day : `${day} ${time}`;
}
