// Keeps V8's compiled code for a script in the user's cache folder. V8 checks too little itself: it
// takes code from another release of Node, for another script of the same length, or with damaged
// bytes, and then crashes. So a file holds all that its code depends on, and the code twice over.
// Comparing bytes takes less time than loading node:crypto.
import fs from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { hashOf } from "../support/text-hash.js";

/** V8 compiles only the functions that run, so this many different command lines each add theirs. */
const MOST_RUNS = 16;
const MOST_FILES = 8;
/** A global, because the entry and the bundle each have a copy of this module. */
const STORING: unique symbol = Symbol.for("twinlab.storingCode");
const flags = globalThis as { [STORING]?: boolean };

interface Stored {
  /** The hashes of the command lines that the code covers. */
  runs: string[];
  code: Buffer;
}

/** Whether this run's compiled code will be stored when it ends. */
export function isStoringCode(): boolean {
  return flags[STORING] === true;
}

/** Stored code only saves time, so nothing that goes wrong with it is an error. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function describeNode(): string {
  const { version, versions, platform, arch, execPath, execArgv, env } = process;
  const { size, mtimeMs } = fs.statSync(execPath);
  const binary = [version, versions.v8, platform, arch, execPath, size, mtimeMs];
  return JSON.stringify([...binary, execArgv, env.NODE_OPTIONS]);
}

/** A file of stored code: the Node that made it, the script, a line of runs, and the code twice. */
class CodeFile {
  private readonly path: string;
  private readonly head: Buffer[];

  constructor(folder: string, name: string, source: Buffer) {
    const node = describeNode();
    this.path = join(folder, `${hashOf(node + name)}.v8`);
    this.head = [Buffer.from(`${node} ${source.length}\n`), source];
  }

  read(): Stored | undefined {
    // Another user's code is not run, even from a cache folder that is shared.
    if (process.getuid && fs.statSync(this.path).uid !== process.getuid()) return undefined;
    let rest = fs.readFileSync(this.path);
    for (const part of this.head) {
      if (!part.equals(rest.subarray(0, part.length))) return undefined;
      rest = rest.subarray(part.length);
    }
    const start = rest.indexOf("\n") + 1;
    const middle = (start + rest.length) >>> 1;
    const code = rest.subarray(start, middle);
    if (code.length === 0 || !code.equals(rest.subarray(middle))) return undefined;
    return { runs: rest.toString("latin1", 0, start - 1).split(" "), code };
  }

  canWrite(): boolean {
    fs.mkdirSync(dirname(this.path), { recursive: true });
    fs.accessSync(dirname(this.path), fs.constants.W_OK);
    return true;
  }

  write({ runs, code }: Stored): void {
    const fresh = `${this.path}.${process.pid}`;
    const bytes = Buffer.concat([...this.head, Buffer.from(`${runs.join(" ")}\n`), code, code]);
    try {
      fs.writeFileSync(fresh, bytes, { flag: "wx", mode: 0o600 });
      fs.renameSync(fresh, this.path);
    } finally {
      fs.rmSync(fresh, { force: true });
    }
    dropOldest(dirname(this.path));
  }
}

function dropOldest(folder: string): void {
  const files = fs
    .readdirSync(folder)
    .filter((name) => /^[\da-f]+\.v8(\.\d+)?$/.test(name))
    .map((name) => join(folder, name))
    .map((path) => ({ path, written: fs.statSync(path).mtimeMs }))
    .sort((a, b) => b.written - a.written);
  for (const { path } of files.slice(MOST_FILES)) fs.rmSync(path, { force: true });
}

/** Compiles the script in `filename` for a run with `args`, the first of which is the command. */
export function compileScript(filename: string, args: string[], findFolder: () => string): Script {
  const source = fs.readFileSync(filename);
  const file = attempt(() => new CodeFile(findFolder(), `${filename} ${args[0]}`, source));
  const found = attempt(() => file?.read());
  const script = new Script(source.toString("latin1"), { filename, cachedData: found?.code });
  const stored = script.cachedDataRejected ? undefined : found;
  const runs = stored?.runs ?? [];
  const run = hashOf(args.join(" "));
  if (runs.includes(run) || runs.length >= MOST_RUNS) return script;
  if (!file || !attempt(() => file.canWrite())) return script;

  flags[STORING] = true;
  const store = (): void => {
    const made = script.createCachedData();
    // In a long run V8 drops the code that has not run for a while.
    const code = stored && stored.code.length > made.length ? stored.code : made;
    file.write({ runs: [...runs, run], code });
  };
  // A run that fails covers little.
  process.on("exit", (status) => status === 0 && attempt(store));
  return script;
}
