import { Fault } from "../fault.js";

/** The files that `openfile` may use. Each method throws an InputError or a Fault if it cannot. */
export interface FileAccess {
  read(path: string): string;
  /** Called when a file is opened for output, so that a bad path is found at once. */
  checkWritable(path: string): void;
  /** Called when it is closed, with all of its content. */
  write(path: string, content: Uint8Array): void;
}

function refuseFiles(): never {
  throw new Fault("there are no files here. Let a function read or write one.");
}

export const NO_FILES: FileAccess = {
  read: refuseFiles,
  checkWritable: refuseFiles,
  write: refuseFiles,
};

/** All that a program knows of the world outside it. */
export interface Io {
  /** Takes the program's output, in large pieces. */
  write(text: string): void;
  /** The next line of input without its line end, or undefined when there is no more. */
  readLine(): string | undefined;
  /** Takes warnings and notes, which are no part of the output. */
  warn(message: string): void;
  files: FileAccess;
  /** The run repeats an earlier one to have its work counted or timed, so it must do no more. */
  isReplay?: boolean;
}

/** All that one run read, in order. It is plain data, which can be sent to another thread. */
export interface RecordedInput {
  lines: string[];
  files: string[];
}

/** An Io that notes what is read through it. */
export function recordingIo(inner: Io): { io: Io; input: RecordedInput } {
  const input: RecordedInput = { lines: [], files: [] };
  const readLine = (): string | undefined => {
    const line = inner.readLine();
    if (line !== undefined) input.lines.push(line);
    return line;
  };
  const read = (path: string): string => {
    const text = inner.files.read(path);
    input.files.push(text);
    return text;
  };
  return { io: { ...inner, readLine, files: { ...inner.files, read } }, input };
}

const ignore = (): void => {};

/** An Io that gives a program the same input again, and writes no files. */
export function replayingIo(input: RecordedInput, write: (text: string) => void = ignore): Io {
  let line = 0;
  let file = 0;
  return {
    write,
    isReplay: true,
    warn: ignore,
    readLine: (): string | undefined => input.lines[line++],
    files: { read: (): string => input.files[file++] ?? "", checkWritable: ignore, write: ignore },
  };
}

/** Gives a text a line at a time. */
export function linesOf(text: string): () => string | undefined {
  let start = 0;
  return (): string | undefined => {
    if (start >= text.length) return undefined;
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const line = text.slice(start, end);
    start = end + 1;
    return line;
  };
}
