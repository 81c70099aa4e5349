/** A Chromium for every browser test: the installed one, or on Linux x64 the one packaged in node_modules. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliDecompressSync } from "node:zlib";
import { chromium, type Browser } from "playwright-core";
import { findBrowsers } from "../cli/pdf/browsers.ts";

const modules = fileURLToPath(new URL("../node_modules", import.meta.url));

/** The package's own unpacker trusts a half-written file, so this one unpacks aside and renames. */
function unpack(folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const aside = mkdtempSync(`${folder}-`);
  const inflated = (name: string) =>
    brotliDecompressSync(readFileSync(join(modules, "@sparticuz/chromium/bin", `${name}.br`)));
  try {
    writeFileSync(join(aside, "chromium"), inflated("chromium"), { mode: 0o755 });
    for (const name of ["swiftshader.tar", "al2023.tar"])
      execFileSync("tar", ["-xf", "-", "--no-same-owner", "-C", aside], { input: inflated(name) });
    writeFileSync(
      join(aside, "fonts.conf"),
      `<fontconfig><dir prefix="relative">../../dejavu-fonts-ttf/ttf</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`,
    );
    renameSync(aside, folder);
  } catch (error) {
    // Another test file may have got there first.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

/** The variables under which `longhand` prints with that browser. `LONGHAND_TEST_BROWSER=packaged` ignores an installed one. */
export async function browserEnvironment(): Promise<Record<string, string>> {
  const [installed] = process.env["LONGHAND_TEST_BROWSER"] === "packaged" ? [] : findBrowsers();
  if (installed) return { LONGHAND_BROWSER: installed };
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new Error("The browser tests need Chrome, Edge or Chromium: install one, or set LONGHAND_BROWSER to it.");
  const { version } = JSON.parse(readFileSync(join(modules, "@sparticuz/chromium/package.json"), "utf8"));
  const folder = join(modules, ".cache", `chromium-${version}`);
  if (!existsSync(folder)) unpack(folder);
  return {
    LONGHAND_BROWSER: join(folder, "chromium"),
    LD_LIBRARY_PATH: join(folder, "lib"),
    ...(existsSync("/etc/fonts/fonts.conf") ? {} : { FONTCONFIG_PATH: folder }),
  };
}

/** It reaches this machine and no other host. */
export async function launchBrowser(): Promise<Browser> {
  const env = await browserEnvironment();
  return chromium.launch({
    executablePath: env["LONGHAND_BROWSER"],
    env: { ...process.env, ...env },
    args: [
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
      "--no-proxy-server",
      "--disable-gpu",
    ],
  });
}
