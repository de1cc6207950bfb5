// Keeps a command's outputs off its inputs and off each other. A command claims its outputs before
// any long work, and every file that it reads, earlier or later, is held against the claims.
import { sep } from "node:path";
import { InputError } from "../support/errors.js";
import { watchReads } from "../support/files.js";
import { comparablePath, fileIdentity } from "../support/paths.js";
import { checkWritable, type FileContent, writeWhole } from "../support/write-whole.js";

export interface Output {
  file: string;
  /** What writes it, such as "--trace". */
  writer: string;
  /** What a refusal calls the command's inputs. */
  inputsAre?: string;
}

const STANDARD_INPUT = 0;

/** Kept by name, since an editor may put another file in the place of one that was read. */
const inputs: Set<string | number> = new Set([STANDARD_INPUT]);
/** What a program read with openfile, or its JavaScript as it loaded. Only the program itself may write these again. */
const programData: Set<string> = new Set();
const claims: Output[] = [];
let readByProgram = false;

watchReads((file, isProgramData) => {
  (readByProgram || isProgramData ? programData : inputs).add(file);
  for (const claim of claims) refuseIfAmong([file], claim);
});

function refuseIfAmong(read: Iterable<string | number>, output: Output): void {
  const { file, writer, inputsAre = "an input of this command" } = output;
  const identity = fileIdentity(file);
  if (identity === undefined || ![...read].some((one) => fileIdentity(one) === identity)) return;
  throw new InputError(
    `this is ${inputsAre}, which ${writer} would replace. Choose another name.`,
    {
      file,
    },
  );
}

/** Whether two paths are one file, or one would have to be a folder that holds the other. */
function collide(one: string, other: string): boolean {
  const identity = fileIdentity(one);
  if (identity !== undefined && identity === fileIdentity(other)) return true;
  const [a, b] = [one, other].map((file) => comparablePath(file) + sep);
  return a.startsWith(b) || b.startsWith(a);
}

/** Fails if the file could not be written, is an input so far, or is claimed by another writer. */
export function checkOutput(output: Output): void {
  const { file, writer } = output;
  refuseIfAmong(inputs, output);
  const replaces = checkWritable(file);
  // Outputs that only add to a file, as to standard output, can share it.
  const rival = claims.find(
    (claim) =>
      claim.writer !== writer &&
      (replaces || checkWritable(claim.file)) &&
      collide(claim.file, file),
  );
  if (!rival) return;
  throw new InputError(
    `${rival.writer} and ${writer} would both write here. Choose another name.`,
    {
      file,
    },
  );
}

/** Checks an output and reserves its file. Gives the function that writes it. */
export function claimOutput(output: Output): (content: FileContent) => void {
  checkOutput(output);
  claims.push(output);
  return (content: FileContent): void => {
    // A run that was stopped for reading this file still gets here, with its trace.
    refuseIfAmong([...inputs, ...programData], output);
    writeWhole(output.file, content);
  };
}

/** Claims the file of an option, if the option was given. */
export function claimOption(
  writer: string,
  file: string | undefined,
): ((content: FileContent) => void) | undefined {
  return file === undefined ? undefined : claimOutput({ file, writer });
}

/** What `read` reads is a rule program's own data, which `checkOutput` lets it write again. */
export function asProgramData<Result>(read: () => Result): Result {
  readByProgram = true;
  try {
    return read();
  } finally {
    readByProgram = false;
  }
}
