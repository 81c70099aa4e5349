/** A file that cannot be imported at all. The message names the cause, and the hint the fix. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}
