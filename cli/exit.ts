/** How a command ends. */

/** 0: all is well. 1: a check failed or a value differs. 2: an error in the sheet or the call. */
export type ExitStatus = 0 | 1 | 2;

/** Ends a command with status 2. The message says what is wrong, the hint what to do. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** What was thrown, in words. The engine and the importer throw their own kinds, of the same shape. */
export function explain(error: unknown): { message: string; hint: string | undefined } {
  const { message, hint } = Object(error) as { message?: unknown; hint?: unknown };
  return {
    message: typeof message === "string" ? message : String(error),
    hint: typeof hint === "string" ? hint : undefined,
  };
}
