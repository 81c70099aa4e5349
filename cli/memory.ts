/** Ends the program with a message before its heap is full, since V8 would abort with a stack trace. */
import { printMessage } from "./terminal/errors.ts";

/** V8 collects garbage well before this much is in use, so what is counted here is nearly all alive. */
const usableShare = 0.85;
/** The limit that V8 reports includes its nursery, where nothing stays. */
const nursery = 48 * 2 ** 20;

/** It does not throw: solvers and statements carry on after a failure, and would give results that depend on luck. */
export function stopIfMemoryIsShort(needed: number): void {
  // Loaded only now, since an ordinary sheet never makes enough to ask.
  const { used_heap_size: used, heap_size_limit: limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
  if (used + needed <= (limit - nursery) * usableShare) return;
  printMessage(
    "error",
    `this needs more memory than the ${Math.round((limit - nursery) / 2 ** 20)} MB that Node.js has`,
    "use a shorter sheet, or smaller arrays and tables, or give it more, as with NODE_OPTIONS=--max-old-space-size=8192",
  );
  process.exit(2);
}
