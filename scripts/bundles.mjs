/** Vite's settings for code that runs in Node, and for the library, which runs anywhere. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const shared = { root, configFile: false, publicDir: false, logLevel: "warn" };
const output = { entryFileNames: "[name].js", chunkFileNames: "[name]-[hash].js" };

/** Libraries are bundled in, since Node loads one file much faster than hundreds. Chunks lie flat in `outDir`. */
export function nodeBundle(input, outDir, external = ["playwright-core"]) {
  return {
    ...shared,
    ssr: { noExternal: true, external },
    resolve: {
      alias: [
        // yaml's build for Node is CommonJS, from which nothing unused can be left out.
        { find: /^yaml$/, replacement: join(root, "node_modules/yaml/browser/index.js") },
        // The same parser, without its imitation of Node's buffers.
        { find: "csv-parse/browser/esm/sync", replacement: "csv-parse/sync" },
      ],
    },
    build: {
      ssr: true,
      target: "node20.19",
      outDir,
      emptyOutDir: false,
      reportCompressedSize: false,
      license: { fileName: "licenses.md" },
      rolldownOptions: { input, output, checks: { pluginTimings: false } },
    },
  };
}

export function libraryBundle(outDir) {
  return {
    ...shared,
    build: {
      lib: { entry: { index: "library/index.ts" }, formats: ["es"] },
      target: "es2023",
      outDir,
      emptyOutDir: false,
      minify: false,
      reportCompressedSize: false,
      license: { fileName: "licenses.md" },
      rolldownOptions: { output, checks: { pluginTimings: false } },
    },
  };
}

export const commandEntries = { cli: "cli/main.ts", "batch-worker": "cli/batch/worker.ts", vite: "library/vite.ts" };
