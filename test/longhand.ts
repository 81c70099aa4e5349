/** Runs the built command as a user would. */
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const root = fileURLToPath(new URL("..", import.meta.url));
export const dist = process.env.LONGHAND_DIST ?? join(root, "dist");
export const cli = join(dist, "cli.cjs");

export interface Finished {
  status: number;
  stdout: string;
  stderr: string;
}

export interface Surroundings {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
}

export function execute(program: string, args: string[], { cwd = root, env }: Surroundings = {}): Promise<Finished> {
  return new Promise((resolve) =>
    execFile(program, args, { cwd, env: { ...process.env, ...env }, maxBuffer: 1e9 }, (error, stdout, stderr) =>
      resolve({ status: !error ? 0 : typeof error.code === "number" ? error.code : -1, stdout, stderr }),
    ),
  );
}

export function longhand(args: string[], surroundings?: Surroundings): Promise<Finished> {
  return execute(process.execPath, [cli, ...args], surroundings);
}

/** A temporary folder with these files in it, which lasts until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array> = {}): string {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), "longhand-")));
  // Windows holds a folder until the last process that was working in it has gone.
  onTestFinished(() => rm(folder, { recursive: true, force: true, maxRetries: 10 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export { calc } from "./sheet-expectations.ts";

/** Gives what it printed, and throws if it fails. */
export async function succeed(program: string, args: string[], surroundings?: Surroundings): Promise<string> {
  const { status, stdout, stderr } = await execute(program, args, surroundings);
  if (status !== 0) throw new Error(`${program} ${args.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** Takes packages from npm's cache where it can, as the installation of this clone has filled it. */
export function npm(args: string[], cwd: string): Promise<string> {
  const env = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_update_notifier: "false" };
  // On Windows `npm` is a batch file, which only a shell can run. Its script is installed beside Node.
  const beside = join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js");
  const script = process.env.npm_execpath ?? (process.platform === "win32" ? beside : undefined);
  return script ? succeed(process.execPath, [script, ...args], { cwd, env }) : succeed("npm", args, { cwd, env });
}

/** Commits as nobody in particular, whatever the user's own settings are. */
export function git(cwd: string, ...args: string[]): Promise<Finished> {
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  return execute("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd });
}
