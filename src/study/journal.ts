// Keeps a sweep's finished work until the whole sweep is done, so that it can go on after a stop.

import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { cachePath } from "../support/cache.js";
import { fileError } from "../support/files.js";
import { packagePath } from "../support/package.js";

let onFailure: ((message: string) => void) | undefined;

/** Has `listener` hear, once for each sweep, that its work could not be kept. */
export function watchJournals(listener: (message: string) => void): void {
  onFailure = listener;
}

/** Work that nobody came back for is dropped after this long. */
const KEPT_MS = 30 * 24 * 3600 * 1000;

function digest(...parts: (string | Buffer)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex").slice(0, 32);
}

/** The code itself, since its version number stays the same while someone works on it. */
function buildDigest(): string {
  const folder = packagePath("dist", "src");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(c?js|wasm)$/.test(name))
    .sort();
  return digest(...files.map((name) => readFileSync(join(folder, name))));
}

/** The journal only saves time, so a sweep goes on without it where the cache cannot be used. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function dropAbandoned(root: string): void {
  for (const name of readdirSync(root)) {
    const folder = join(root, name);
    if (Date.now() - statSync(folder).mtimeMs > KEPT_MS) rmSync(folder, { recursive: true });
  }
}

export class Journal {
  private readonly folder: string;
  private readonly files: Set<string> = new Set();
  private hasFailed = false;

  constructor(fingerprint: string) {
    attempt(() => dropAbandoned(cachePath("sweeps")));
    this.folder = cachePath("sweeps", digest(fingerprint, buildDigest()));
  }

  idOf(work: object): string {
    return digest(JSON.stringify(work));
  }

  has(work: object): boolean {
    return existsSync(this.fileOf(work));
  }

  /** What was kept for `work`, which is plain data that says all about it. */
  recall<Outcome>(work: object): Outcome | undefined {
    return attempt(() => {
      const [check, json] = readFileSync(this.fileOf(work), "utf8").split("\n");
      return check === digest(json) ? (JSON.parse(json) as Outcome) : undefined;
    });
  }

  keep(work: object, outcome: object): void {
    const json = JSON.stringify(outcome);
    const file = this.fileOf(work);
    // The digest exposes a half-written file, so there is no need to wait for the disk each time.
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(file, `${digest(json)}\n${json}\n`);
    } catch (error) {
      attempt(() => rmSync(file));
      if (!this.hasFailed) onFailure?.(fileError(error, "write", file).message);
      this.hasFailed = true;
    }
  }

  /** Forgets this sweep's work, so that the next one measures afresh. */
  close(): void {
    for (const file of this.files) attempt(() => rmSync(file, { force: true }));
    attempt(() => rmdirSync(this.folder));
  }

  private fileOf(work: object): string {
    const file = join(this.folder, this.idOf(work));
    this.files.add(file);
    return file;
  }
}
