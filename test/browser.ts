/** A Chromium for every browser test: the installed one, or else Debian's, unpacked under node_modules. */
import { fileURLToPath } from "node:url";
import { chromium, type Browser } from "playwright-core";
import { findBrowsers } from "../cli/pdf/browsers.ts";
import { debianChromium } from "./debian-chromium.ts";

/** The variables under which `longhand` prints with that browser. */
export function browserEnvironment(): Record<string, string> {
  const [installed] = findBrowsers();
  if (installed) return { LONGHAND_BROWSER: installed };
  try {
    return debianChromium(fileURLToPath(new URL("../node_modules/.cache/chromium", import.meta.url)));
  } catch (cause) {
    const fix = "install Chrome, Edge or Chromium, or set LONGHAND_BROWSER to one";
    throw new Error(`The tests need a browser, and apt could not fetch Debian's: ${fix}.`, { cause });
  }
}

/** It reaches this machine and no other host. */
export async function launchBrowser(): Promise<Browser> {
  const env = browserEnvironment();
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
