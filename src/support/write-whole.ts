// Every file that twinlab writes goes through here: written beside its place, then renamed into it.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmdirSync,
  type Stats,
  statSync,
  unlinkSync,
  writeSync,
} from "node:fs";
import { dirname, join, sep } from "node:path";
import { writeAll } from "./descriptors.js";
import { InputError } from "./errors.js";
import { fileError } from "./files.js";
import { descriptorAt, followLinks, missingFolders } from "./paths.js";

export type FileContent = string | Uint8Array;

type Target =
  | { kind: "descriptor"; descriptor: number }
  | { kind: "device" }
  | { kind: "file"; real: string; old?: Stats };

function blaming<Result>(file: string, doing: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw fileError(error, doing, file);
  }
}

function ifPossible(act: () => void): void {
  try {
    act();
  } catch {}
}

/** What is at a path. Throws if it can be seen that writing there would fail. */
function targetOf(file: string): Target {
  if (file === "") throw new InputError("cannot write a file that has no name.");
  const descriptor = descriptorAt(file);
  if (descriptor !== undefined) {
    if (descriptor > 2 || descriptor === 0) writeSync(descriptor, "");
    return { kind: "descriptor", descriptor };
  }
  const real = followLinks(file);
  const old = statSync(real, { throwIfNoEntry: false });
  if (old?.isDirectory() || file.endsWith("/") || file.endsWith(sep)) {
    throw new InputError("cannot write it: it is a folder.", { file });
  }
  // A rename would replace even a file that is read-only.
  if (old) accessSync(real, constants.W_OK);
  if (old && !old.isFile()) return { kind: "device" };
  const [outermost = real] = missingFolders(dirname(real));
  accessSync(dirname(outermost), constants.W_OK);
  return { kind: "file", real, old };
}

/** Throws if the file could not be written. False if writing replaces nothing, as for a pipe. */
export function checkWritable(file: string): boolean {
  return blaming(file, "write", () => targetOf(file)).kind === "file";
}

function temporaryBeside(file: string): string {
  const name = `.twinlab-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  return join(dirname(file), name);
}

function using(descriptor: number, act: (descriptor: number) => void): void {
  try {
    act(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function inherit(descriptor: number, { uid, gid, mode }: Stats): void {
  // Only root can give a file away, and some file systems have neither owners nor modes.
  ifPossible(() => fchownSync(descriptor, -1, gid));
  ifPossible(() => fchownSync(descriptor, uid, -1));
  ifPossible(() => fchmodSync(descriptor, mode & 0o7777));
}

/** Changes to files that can be taken back until the last is made. */
class Transaction {
  private readonly undoSteps: (() => void)[] = [];
  private readonly setAside: string[] = [];

  /** Does all the writing that can be done unseen, and gives the step that completes it. */
  stage(file: string, content: FileContent, isLast: boolean): () => void {
    const target = targetOf(file);
    if (target.kind === "descriptor") return (): void => writeAll(target.descriptor, content);
    if (target.kind === "device") {
      return (): void => using(openSync(file, "w"), (device) => writeAll(device, content));
    }
    const { real, old } = target;
    this.makeFolder(dirname(real));
    const temporary = temporaryBeside(real);
    using(openSync(temporary, "wx", old ? old.mode & 0o777 : 0o666), (descriptor) => {
      this.undoSteps.push(() => unlinkSync(temporary));
      writeAll(descriptor, content);
      if (old) inherit(descriptor, old);
      // A network drive may report a full disk no sooner than this.
      fsyncSync(descriptor);
    });
    return (): void => {
      if (old && !isLast) this.remove(real);
      this.rename(temporary, real);
    };
  }

  remove(file: string): void {
    const aside = temporaryBeside(file);
    this.rename(file, aside);
    this.setAside.push(aside);
  }

  commit(): void {
    for (const file of this.setAside) ifPossible(() => unlinkSync(file));
  }

  rollBack(): void {
    for (const step of this.undoSteps.reverse()) ifPossible(step);
  }

  private rename(from: string, to: string): void {
    renameSync(from, to);
    this.undoSteps.push(() => renameSync(to, from));
  }

  private makeFolder(folder: string): void {
    for (const missing of missingFolders(folder)) {
      try {
        mkdirSync(missing);
        this.undoSteps.push(() => rmdirSync(missing));
      } catch (error) {
        // Another process may have just made it.
        if (!existsSync(missing)) throw error;
      }
    }
  }
}

/** Writes the files in order and removes the `outdated` ones, or on a failure changes nothing. */
export function writeTogether(
  files: ReadonlyMap<string, FileContent>,
  outdated: readonly string[] = [],
): void {
  const transaction = new Transaction();
  try {
    const staged = [...files].map(([file, content], at) => ({
      file,
      complete: blaming(file, "write", () =>
        transaction.stage(file, content, at === files.size - 1),
      ),
    }));
    for (const file of outdated) blaming(file, "remove", () => transaction.remove(file));
    for (const { file, complete } of staged) blaming(file, "write", complete);
  } catch (error) {
    transaction.rollBack();
    throw error;
  }
  transaction.commit();
}

/**
 * Writes a file, and its folder if need be. A failure leaves any older file as it was. A device, a
 * pipe or a file that standard output or error is going to is added to, and never replaced.
 */
export function writeWhole(file: string, content: FileContent): void {
  writeTogether(new Map([[file, content]]));
}
