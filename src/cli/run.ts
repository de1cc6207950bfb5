import { type Command, Option } from "commander";
import { formatOf } from "../ops5/data/formats.js";
import { endingNote } from "../ops5/ending-note.js";
import type { Engine } from "../ops5/engine.js";
import { hasMuchData, prepareProgram } from "../ops5/program.js";
import type { WatchLevel } from "../ops5/run/runtime.js";
import { startProgram } from "../ops5/start.js";
import { ElementStore } from "../rete/elements.js";
import { UsageError } from "../support/errors.js";
import { claimOption } from "./destinations.js";
import { InterruptNote } from "./interrupt-note.js";
import { addMatcherOptions, type MatcherChoice, openChosenMatcher } from "./matcher-options.js";
import { wholeNumber } from "./options.js";
import { programFiles } from "./program-files.js";
import {
  addProgramOptions,
  PROGRAM_ARGUMENT,
  type ProgramOptions,
  printDiagnostics,
  readProgram,
  requireProgram,
} from "./program-options.js";
import { interruptedNote, statistics } from "./run-report.js";
import { outputIsTerminal, terminalIo, writeNote } from "./terminal-io.js";
import { tuneForRunning } from "./v8-settings.js";

interface RunOptions extends ProgramOptions, MatcherChoice {
  watch?: WatchLevel;
  trace?: string;
  saveFacts?: string;
  stats?: boolean;
}

/** Notes every firing, and gives a function that writes them all. */
function traceTo(write: (content: Buffer) => void, engine: Engine): () => void {
  const { store } = engine.runtime;
  const pieces: Buffer[] = [];
  let text = "";
  engine.onFiring((cycle, { rule }, elements) => {
    text += `${cycle}. ${rule.name} ${elements.map((one) => store.tagOf(one)).join(" ")}\n`;
    if (text.length < 65_536) return;
    pieces.push(Buffer.from(text));
    text = "";
  });
  return (): void => write(Buffer.concat([...pieces, Buffer.from(text)]));
}

async function run(names: string[], options: RunOptions): Promise<void> {
  requireProgram(names, options);
  const { watch, trace, saveFacts } = options;
  const format = saveFacts === undefined ? undefined : formatOf(saveFacts);
  if (saveFacts !== undefined && !format) {
    throw new UsageError("--save-facts takes a name that ends in .csv, .json or .jsonl.");
  }
  const writeFirings = claimOption("--trace", trace);
  const writeFacts = claimOption("--save-facts", saveFacts);
  const began = performance.now();
  tuneForRunning();
  const program = await readProgram(names, options);
  const prepared = await prepareProgram(program);
  printDiagnostics(prepared.plan.diagnostics);
  const store = new ElementStore();
  const open = await openChosenMatcher(store, options, hasMuchData(program));
  try {
    const interrupt = new InterruptNote();
    const terminal = terminalIo(programFiles(prepared.program), options.encoding);
    const readLine = (): string | undefined => {
      interrupt.pause();
      return terminal.readLine();
    };
    const io = { ...terminal, readLine };
    const engine = startProgram(prepared, { store, matcher: open.matcher, io, watch });
    const writeTrace = writeFirings && traceTo(writeFirings, engine);
    const loaded = performance.now();
    let ended = loaded;
    try {
      interrupt.start(() => interruptedNote(engine));
      await engine.finish();
      ended = performance.now();
    } finally {
      interrupt.stop();
      // So that a prompt or a message does not start in the middle of the program's last line.
      if (outputIsTerminal()) engine.runtime.channels.terminal.startLine();
      engine.close();
      writeTrace?.();
    }
    if (writeFacts && format) {
      const { formatMemory } = await import("../ops5/data/write-memory.js");
      writeFacts(formatMemory(engine.runtime, format));
    }
    const note = endingNote(engine, prepared.plan);
    if (note) writeNote(note);
    if (options.machine !== undefined || (options.threads ?? 1) > 1) {
      const seconds = open.simulatedSeconds();
      const time = seconds === undefined ? "" : `: ${seconds.toPrecision(4)} s of simulated time`;
      writeNote(`Ran on ${open.describe()}${time}.`);
    }
    if (options.stats)
      writeNote(statistics(engine, (loaded - began) / 1000, (ended - loaded) / 1000));
  } finally {
    await open.close();
  }
}

export function define(command: Command): void {
  command.argument("[program...]", PROGRAM_ARGUMENT);
  const watch = new Option("--watch <0|1|2>", "print firings (1), and their changes too (2)");
  addProgramOptions(command)
    .addOption(watch.argParser(wholeNumber(0, 2)))
    .option("--trace <file>", 'write every firing, as "3. RULE 12 7"')
    .option("--save-facts <file>", "write the final working memory as .csv, .json or .jsonl")
    .option("--stats", "report firings, changes, times and peak memory");
  addMatcherOptions(command).action(run);
}
