/** Builds the editor as a static site: `npm run site -- OUT [TEMPLATES]`. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { buildSite } from "./build-editor.mjs";

const [out, templates] = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
if (!out || (templates && !existsSync(templates))) {
  console.error(out ? `There is no folder ${templates}.` : "Usage: npm run site -- OUT [TEMPLATES]");
  process.exit(2);
}
await buildSite(out, templates);
console.error(`The site is in ${out}. Any web server can serve it.`);
