/** Debian's own Chromium, fetched by apt and unpacked into a folder. That takes no root, and installs nothing. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The package, and those of its libraries that this machine lacks. apt checks their signatures. */
function download(scratch: string): string[] {
  const [lists, archives] = [join(scratch, "lists"), join(scratch, "archives")];
  for (const folder of [lists, archives]) mkdirSync(join(folder, "partial"), { recursive: true });
  const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${scratch}`, "Debug::NoLocking=1"];
  const apt = (...args: string[]) =>
    execFileSync("apt-get", ["-qq", ...settings.flatMap((setting) => ["-o", setting]), ...args], { stdio: "pipe" });
  apt("update");
  apt("install", "--download-only", "--reinstall", "--no-install-recommends", "chromium-headless-shell");
  return readdirSync(archives).flatMap((name) => (name.endsWith(".deb") ? [join(archives, name)] : []));
}

/** Aside and then renamed, so that a folder which exists is whole. */
function unpack(folder: string): void {
  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  try {
    const root = join(scratch, "root");
    for (const archive of download(scratch)) execFileSync("dpkg-deb", ["--extract", archive, root]);
    writeFileSync(
      join(root, "fonts.conf"),
      `<fontconfig><dir prefix="relative">../../dejavu-fonts-ttf/ttf</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`,
    );
    renameSync(root, folder);
  } catch (error) {
    // Another test file may have got there first.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The variables under which it runs from `folder`, which is two below `node_modules`. */
export function debianChromium(folder: string): Record<string, string> {
  if (!existsSync(folder)) unpack(folder);
  const libraries = ["lib", "usr/lib"]
    .map((path) => join(folder, path))
    .filter(existsSync)
    .flatMap((path) => readdirSync(path).map((name) => join(path, name)))
    .flatMap((path) => [path, join(path, "pulseaudio")]);
  return {
    LONGHAND_BROWSER: join(folder, "usr/lib/chromium/chromium-headless-shell"),
    LD_LIBRARY_PATH: libraries.filter(existsSync).join(":"),
    ...(existsSync("/etc/fonts/fonts.conf") ? {} : { FONTCONFIG_PATH: folder }),
  };
}
