/** What a sheet may ask for. Each is far above real use; passing one is an error with code `limit`. */
export const limits = {
  /** Bytes in one sheet or data file. */
  fileSize: 20_000_000,
  /** Brackets, calls, powers and indented bodies inside one another. */
  nesting: 100,
  /** Calls of functions inside one another. */
  recursion: 1000,
  /** Elements in one array or table. */
  elements: 1_000_000,
  /** Loop turns, calls and elements made by one statement, its solvers included. */
  steps: 20_000_000,
  /** Characters in one string. */
  textLength: 1_000_000,
  /** Sheets included or called inside one another. */
  includeDepth: 16,
  /** Statements in a sheet, with all that it includes. */
  statements: 250_000,
} as const;
