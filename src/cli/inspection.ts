// Running a program in order to look at it, for `why`, `network` and the REPL.
import { isatty } from "node:tty";
import type { Engine } from "../ops5/engine.js";
import { filesFor, prepareProgram } from "../ops5/program.js";
import type { Io } from "../ops5/run/io.js";
import type { PreparedProgram } from "../ops5/start.js";
import { InputError } from "../support/errors.js";
import { type ProgramOptions, printDiagnostics, readProgram } from "./program-options.js";
import { terminalIo } from "./terminal-io.js";

/** A program that is being debugged may well loop, and its user still wants an answer. */
const DEFAULT_MAX_CYCLES = 1_000_000;
/** How much of what a program last wrote is shown as its question. */
const QUESTION_LENGTH = 2000;

export async function prepareInspection(
  names: readonly string[],
  options: ProgramOptions,
): Promise<PreparedProgram> {
  const maxCycles = options.maxCycles ?? DEFAULT_MAX_CYCLES;
  const prepared = await prepareProgram(await readProgram(names, { ...options, maxCycles }));
  printDiagnostics(prepared.plan.diagnostics);
  return prepared;
}

/** Writes no files, and shows output only where a user at a terminal has to answer it. */
export function quietIo({ program }: PreparedProgram): Io {
  const inner = terminalIo(filesFor(program, console.error), program.encoding);
  const written = new Map<string, string>();
  let unseen = "";
  return {
    warn: inner.warn,
    write: (text: string): void => {
      unseen = (unseen + text).slice(-QUESTION_LENGTH);
    },
    readLine: (): string | undefined => {
      if (!isatty(0)) return inner.readLine();
      process.stderr.write(unseen);
      unseen = "";
      // No handler can run during a read, so Ctrl-C is left to end the process.
      const handlers = process.listeners("SIGINT");
      process.removeAllListeners("SIGINT");
      const line = inner.readLine();
      for (const handler of handlers) process.on("SIGINT", handler);
      return line;
    },
    files: {
      checkWritable: (path: string): void => inner.files.checkWritable(path),
      read: (path: string): string => written.get(path) ?? inner.files.read(path),
      write: (path: string, content: Uint8Array): void => {
        written.set(path, Buffer.from(content).toString());
      },
    },
  };
}

/** Does the engine's queued work. False if Ctrl-C stopped it; a second Ctrl-C ends the process. */
export async function finishUnlessInterrupted(engine: Engine): Promise<boolean> {
  const stop = new AbortController();
  const interrupt = (): void => {
    if (stop.signal.aborted) process.exit(130);
    stop.abort();
  };
  process.on("SIGINT", interrupt);
  try {
    const finished = await engine.finish(stop.signal);
    if (!finished) engine.ending = undefined;
    return finished;
  } finally {
    process.off("SIGINT", interrupt);
  }
}

/** A fault is shown and sets the exit code, but the state that it leaves is still worth a look. */
export async function runForInspection(engine: Engine): Promise<void> {
  try {
    await finishUnlessInterrupted(engine);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    engine.ending = undefined;
    console.error(error.message);
    process.exitCode = 1;
  }
}
