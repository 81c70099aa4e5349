import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    css: true,
    // Loading the engine anew for each file would take longer than most files' tests.
    isolate: false,
    maxWorkers: Math.min(availableParallelism(), 4),
  },
});
