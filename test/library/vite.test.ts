import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { expect, test } from "vitest";
import { calc, dist, execute, folderWith } from "../longhand.ts";

async function bundled(files: Record<string, string>) {
  const top = folderWith({ "secret.csv": "k\n987654\n", ...files });
  const { default: longhand } = await import(pathToFileURL(join(dist, "vite.js")).href);
  const warnings: string[] = [];
  await build({
    root: join(top, "site"),
    configFile: false,
    logLevel: "silent",
    plugins: [longhand()],
    build: {
      lib: { entry: "main.js", formats: ["es"], fileName: () => "main.mjs" },
      rolldownOptions: {
        external: ["longhand"],
        output: { paths: { longhand: pathToFileURL(join(dist, "library/index.js")).href } },
        onwarn: ({ message }) => void warnings.push(message),
      },
    },
  });
  return { warnings, ...(await execute(process.execPath, [join(top, "site/dist/main.mjs")])) };
}

test("a sheet is imported with the files that it reads", async () => {
  const { stdout } = await bundled({
    "site/main.js":
      'import load from "./a.md?sheet"; console.log((await load({ inputs: { L: "4 m" } })).values.W.text);',
    "site/a.md": calc('include "lib/loads.md"', "input L := 1 m", "W := w*L"),
    "site/lib/loads.md": calc('w := sum(table("w.csv").w)'),
    "site/lib/w.csv": "w [kN/m]\n1\n2\n",
  });
  expect(stdout.trim()).toBe("12 kN");
});

test("a sheet cannot bring in a file from outside the project", async () => {
  const { stdout, warnings } = await bundled({
    "site/main.js": 'import load from "./a.md?sheet"; console.log((await load()).status);',
    "site/a.md": calc('t := table("../secret.csv")'),
  });
  expect(stdout.trim()).toBe("error");
  expect(warnings.join()).toContain("outside");
});
