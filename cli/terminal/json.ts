/**
 * Prints a report for a program to read. It is in ASCII, with `γ` as `\u03b3`: PowerShell and Python on Windows
 * decode a pipe by the system's code page, and would garble a name that came as UTF-8.
 */
export function printJson(report: object): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  process.stdout.write(`${JSON.stringify(report, undefined, 2).replace(/[\u007f-\uffff]/g, escape)}\n`);
}
