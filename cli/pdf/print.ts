/** Prints a page to PDF with a browser that is already installed. */
import { chromium, type Browser } from "playwright-core";
import { findBrowsers } from "./browsers.ts";

const otherWay = "or render to .html and print that from any browser";

/** No name or address resolves, so neither the page nor the browser's own services reach a host. */
const offline = ["--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"];

function start(executablePath: string, chromiumSandbox: boolean): Promise<Browser> {
  // Hinting would space letters for a screen's pixels, and break words apart for whoever searches the text.
  const args = [...offline, "--font-render-hinting=none", "--disable-gpu"];
  return chromium.launch({ executablePath, chromiumSandbox, args, timeout: 60_000 });
}

/** The sandbox is used wherever it can start: not as root, nor in most containers. */
async function startSandboxedIfPossible(path: string): Promise<Browser> {
  if (process.getuid?.() === 0) return start(path, false);
  try {
    return await start(path, true);
  } catch (error) {
    if (process.platform === "linux" && /sandbox(?:ing)? |namespace/i.test(String(error))) return start(path, false);
    throw error;
  }
}

function firstLine(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0]?.replace(/^[\w.]+: /, "") ?? "";
}

async function startAny(paths: readonly string[]): Promise<Browser> {
  if (paths.length === 0)
    throw new Error(
      `a PDF is printed by Chrome, Edge or Chromium, and none was found; install one, or set LONGHAND_BROWSER to its program, ${otherWay}`,
    );
  const refusals: string[] = [];
  for (const path of paths) {
    try {
      return await startSandboxedIfPossible(path);
    } catch (error) {
      refusals.push(`${path} did not start (${firstLine(error)})`);
    }
  }
  throw new Error(`${refusals.join("; ")}; set LONGHAND_BROWSER to a Chrome, Edge or Chromium that runs, ${otherWay}`);
}

/** The page's CSS sets the paper and the margins, and its headings become bookmarks. */
export async function printPdf(html: string, browsers: readonly string[] = findBrowsers()): Promise<Uint8Array> {
  const browser = await startAny(browsers);
  try {
    const page = await browser.newPage({ offline: true, serviceWorkers: "block" });
    page.setDefaultTimeout(0);
    await page.route("**/*", (route) => route.abort());
    await page.emulateMedia({ media: "print", colorScheme: "light" });
    await page.setContent(html, { waitUntil: "load" });
    await page.evaluate("document.fonts.ready.then(() => {})");
    return await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true, outline: true });
  } catch (error) {
    throw new Error(`the browser could not print the document (${firstLine(error)}); try again, ${otherWay}`, {
      cause: error,
    });
  } finally {
    await browser.close();
  }
}
