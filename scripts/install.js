import { execSync } from "node:child_process";

/** Installs what the lock file in `folder` lists, even from inside a global install or a dry run. */
export function installDependencies(folder, choice) {
  const here = "--global=false --location=project --dry-run=false";
  execSync(`npm ci ${choice} ${here} --ignore-scripts --no-audit --no-fund`, {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
}
