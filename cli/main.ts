/** The `longhand` executable. Whatever goes wrong ends as a message and a status, never as a stack trace. */
import { runProgram } from "./program.ts";
import { printError } from "./terminal/errors.ts";

function fail(error: unknown): void {
  process.exitCode = 2;
  // A reader such as `head` has seen enough, and needs no telling.
  if ((error as NodeJS.ErrnoException | undefined)?.code !== "EPIPE") printError(error);
}

// Going on lets a command clear up, and end with its own status.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || fail(error));
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});
runProgram(process.argv.slice(2)).then((status) => (process.exitCode ||= status), fail);
