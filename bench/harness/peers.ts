// Other people's programs, which the benchmark compares with. None is a dependency of twinlab.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src/support/package.js";
import { MissingPeer } from "./suite.js";

/**
 * Installs an exact version of an npm package under .peers, unless it is there, and gives its
 * folder. A child loads it with `createRequire(import.meta.url)(folder)`.
 */
export function npmPeer(name: string, version: string): string {
  const home = packagePath(".peers", name.replace(/\W/g, "-"));
  const folder = join(home, "node_modules", name);
  const manifest = join(folder, "package.json");
  if (existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === version) {
    return folder;
  }
  const install = `npm install --prefix . --ignore-scripts --no-audit --no-fund ${name}@${version}`;
  console.error(`Installing ${name} ${version} for the benchmark...`);
  try {
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), '{ "private": true }\n');
    execSync(install, { cwd: home, stdio: "ignore", timeout: 300_000 });
  } catch {
    throw new MissingPeer(`${name} could not be installed. In ${home}, run: ${install}`);
  }
  return folder;
}

/** What a program of the system's prints when given `input`, or a MissingPeer with the advice. */
export function systemPeer(command: string[], input: string, howToInstall: string): string {
  const [program, ...args] = command;
  const { status, stdout } = spawnSync(program, args, { input, encoding: "utf8", timeout: 10_000 });
  if (status !== 0) throw new MissingPeer(`${program} is not installed. ${howToInstall}`);
  return stdout;
}
