/** Splits a table's heading into its name and its unit. */

export interface Header {
  readonly name: string;
  readonly unit?: string | undefined;
  /** What follows them, such as `±0.1`. */
  readonly rest: string;
}

/** `name`, `name [unit]` or `name (unit)`. */
export function parseHeader(text: string): Header {
  const found = /^([^[(±]*)(?:\[([^\]]*)\]|\((.*)\))?([^]*)$/.exec(text.trim());
  const [, name = "", square, round, rest = ""] = found ?? [];
  const unit = (square ?? round)?.trim();
  // `[-]` is how many people mark a plain number.
  return {
    name: name.trim(),
    unit: unit === undefined || /^[-–—1]?$/.test(unit) ? undefined : unit,
    rest: rest.trim(),
  };
}
