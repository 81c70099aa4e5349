import { spawn } from "node:child_process";

/** Asks the system to show the address. If it cannot, the user has it in the terminal. */
export function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [program = "xdg-open", ...options] = openers[process.platform] ?? [];
  spawn(program, [...options, url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}
