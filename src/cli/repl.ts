import { isatty } from "node:tty";
import { type Command, Option } from "commander";
import type { Engine } from "../ops5/engine.js";
import { prepareProgram } from "../ops5/program.js";
import type { Io } from "../ops5/run/io.js";
import type { WatchLevel } from "../ops5/run/runtime.js";
import { type PreparedProgram, startProgram } from "../ops5/start.js";
import { completions } from "../ops5/tools/completion.js";
import { EntryReader, namesIn } from "../ops5/tools/repl/entries.js";
import { InputInterrupted, Session } from "../ops5/tools/repl/session.js";
import { ElementStore } from "../rete/elements.js";
import type { Matcher } from "../rete/matcher.js";
import { counted } from "../support/phrases.js";
import { finishUnlessInterrupted } from "./inspection.js";
import { addMatcherOptions, type MatcherChoice, openChosenMatcher } from "./matcher-options.js";
import { wholeNumber } from "./options.js";
import { programFiles } from "./program-files.js";
import {
  addProgramOptions,
  PROGRAM_ARGUMENT,
  type ProgramOptions,
  printDiagnostics,
  readProgram,
} from "./program-options.js";
import { CANCELLED, type Keyboard } from "./repl/keyboard.js";
import { LineEditor } from "./repl/line-editor.js";
import { pipeKeyboard } from "./repl/pipe.js";

interface ReplOptions extends ProgramOptions, MatcherChoice {
  watch?: WatchLevel;
}

/** Reads entries and has a session obey them. Forms and `accept` share one input. */
class Repl {
  private readonly atTerminal = isatty(0) && isatty(1);
  private readonly entry = new EntryReader();
  private readonly keyboard: Keyboard;
  private readonly engine: Engine;
  private readonly session: Session;
  private linesRead = 0;
  /** Lines that a form without its ) had swallowed, last first. */
  private unread: string[] = [];

  constructor(
    prepared: PreparedProgram,
    store: ElementStore,
    matcher: Matcher,
    watch?: WatchLevel,
  ) {
    const complete = (line: string): [string[], string] =>
      completions(namesIn(this.engine.runtime), [...this.entry.lines, line].join("\n"));
    const { encoding } = prepared.program;
    const warn = (message: string): void => this.note(message);
    this.keyboard = this.atTerminal
      ? new LineEditor(complete)
      : pipeKeyboard({ encoding, onWarning: warn });
    const io: Io = {
      write: (text: string): void => this.keyboard.write(text),
      readLine: (): string | undefined => this.answerLine(),
      warn,
      files: programFiles(prepared.program, warn),
    };
    this.engine = startProgram(prepared, { store, matcher, io, watch }, false);
    this.session = new Session(this.engine, prepared.plan, {
      finish: (): Promise<boolean> => this.finish(),
      note: warn,
      encoding,
      functions:
        prepared.program.functions === undefined ? undefined : Object.keys(prepared.functions),
    });
  }

  async run(): Promise<void> {
    try {
      await this.session.start();
      if (this.atTerminal && !this.session.ended) {
        const { rules, memory } = this.engine.runtime;
        const loaded = `${counted(rules.size, "rule")}, ${counted(memory.elements.size, "element")}`;
        this.note(`${loaded}. Type help for the commands, and Ctrl-D to leave.`);
      }
      while (!this.session.ended && (await this.readAndObey()));
      this.freshLine();
    } finally {
      this.keyboard.close();
      this.engine.close();
    }
  }

  /** False at the end of the input. */
  private async readAndObey(): Promise<boolean> {
    const { entry, keyboard } = this;
    if (this.atTerminal) this.freshLine();
    const line =
      this.unread.pop() ?? (await keyboard.formLine(entry.lines.length > 0 ? " ...> " : "ops5> "));
    if (line === undefined) return this.recoverAtEnd();
    if (line === CANCELLED) {
      keyboard.remember(entry.take().join("\n"));
      return true;
    }
    const firstLine = ++this.linesRead - entry.lines.length;
    const text = entry.add(line);
    if (text === undefined) return true;
    keyboard.remember(text);
    await this.session.obey(text, firstLine);
    return true;
  }

  /** Reports a form that is still open, and goes on from the next that starts at the margin. */
  private async recoverAtEnd(): Promise<boolean> {
    const lines = this.entry.take();
    if (lines.length === 0) return false;
    const next = lines.findIndex((line, at) => at > 0 && line.startsWith("("));
    const firstLine = this.linesRead - lines.length + 1;
    this.unread = next < 0 || this.atTerminal ? [] : lines.splice(next).reverse();
    this.linesRead -= this.unread.length;
    await this.session.obey(lines.join("\n"), firstLine);
    return true;
  }

  private async finish(): Promise<boolean> {
    const finished = await finishUnlessInterrupted(this.engine);
    // The terminal has echoed ^C.
    if (!finished && this.atTerminal) this.keyboard.write("\n");
    return finished;
  }

  private answerLine(): string | undefined {
    const line = this.unread.pop() ?? this.keyboard.answerLine();
    if (line === CANCELLED) throw new InputInterrupted(this.engine.runtime.memory.inFiring);
    if (line !== undefined) this.linesRead++;
    return line;
  }

  private note(message: string): void {
    this.freshLine();
    console.error(message);
  }

  private freshLine(): void {
    const { terminal } = this.engine.runtime.channels;
    terminal.flush();
    this.keyboard.freshLine(() => {
      terminal.startLine();
      terminal.flush();
    });
  }
}

async function repl(names: string[], options: ReplOptions): Promise<void> {
  const prepared = await prepareProgram(await readProgram(names, options));
  printDiagnostics(prepared.plan.diagnostics);
  const store = new ElementStore();
  const open = await openChosenMatcher(store, options);
  try {
    await new Repl(prepared, store, open.matcher, options.watch).run();
  } finally {
    await open.close();
  }
}

export function define(command: Command): void {
  const watch = new Option("--watch <0|1|2>", "print firings (1), and their changes too (2)");
  addProgramOptions(command.argument("[program...]", `to load first: ${PROGRAM_ARGUMENT}`));
  addMatcherOptions(command.addOption(watch.argParser(wholeNumber(0, 2)))).action(repl);
}
