#!/usr/bin/env node
/** The `longhand` executable. */
import { loadCached } from "./code-cache.ts";

loadCached("./main.cjs");

export { saveCache } from "./code-cache.ts";
