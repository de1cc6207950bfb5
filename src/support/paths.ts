// Where a path really leads, however it is spelled.
import { existsSync, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import path, { basename, dirname, isAbsolute, join, type PlatformPath, sep } from "node:path";

const OWN_DESCRIPTOR = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd/(\\d+)$`);
const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** The folders to make for `folder` to exist, outermost first. The first may be a missing drive. */
export function missingFolders(
  folder: string,
  exists: (folder: string) => boolean = existsSync,
  platform: PlatformPath = path,
): string[] {
  const missing: string[] = [];
  // A root is its own parent.
  for (let at = folder; at !== missing[0] && !exists(at); at = platform.dirname(at)) {
    missing.unshift(at);
  }
  return missing;
}

function realFolder(folder: string): string {
  if (existsSync(folder)) return realpathSync.native(folder);
  return dirname(folder) === folder ? folder : followLinks(folder);
}

/** The absolute path that links lead to, which need not exist. It stops at /dev/fd/N. */
export function followLinks(file: string): string {
  // Has the system report a circle of links, or a file where a folder should be.
  statSync(file, { throwIfNoEntry: false });
  const folder = realFolder(dirname(file));
  const real = join(folder, basename(file));
  if (OWN_DESCRIPTOR.test(real)) return real;
  if (!lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  const target = readlinkSync(real);
  // Not joined, since that would cancel a ".." against a link before it.
  return followLinks(isAbsolute(target) ? target : folder + sep + target);
}

/** The same for all the names and descriptors of one regular file. Anything else has none. */
export function fileIdentity(file: string | number): string | undefined {
  try {
    const exact = { bigint: true } as const;
    // Writing to missing/../x goes to x, though the system finds nothing by that name.
    const stats =
      typeof file === "number" ? fstatSync(file, exact) : statSync(followLinks(file), exact);
    if (!stats.isFile()) return undefined;
    // Some network drives number every file 0.
    if (stats.ino === 0n) return typeof file === "number" ? undefined : comparablePath(file);
    return `${stats.dev}:${stats.ino}`;
  } catch {
    return undefined;
  }
}

/** The same for all the spellings of a path, even one at which there is nothing yet. */
export function comparablePath(file: string): string {
  const real = followLinks(file);
  return IGNORES_CASE ? real.normalize().toLowerCase() : real;
}

/** The descriptor that a path names, or standard output or error if it is going to that file. */
export function descriptorAt(file: string): number | undefined {
  const named = OWN_DESCRIPTOR.exec(followLinks(file));
  if (named) return Number(named[1]);
  const identity = fileIdentity(file);
  return identity === undefined ? undefined : [1, 2].find((one) => fileIdentity(one) === identity);
}
