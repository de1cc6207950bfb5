import { createInterface, type Interface } from "node:readline";
import { PassThrough } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { readChunk, writeOutput } from "../terminal-io.js";
import { addToHistory, HISTORY_SIZE, readHistory } from "./history.js";
import { CANCELLED, type Keyboard } from "./keyboard.js";

type Typed = string | undefined | typeof CANCELLED;

const CTRL_D = "\x04";
/** Up to and including the first key that ends a line: Enter, Ctrl-C or Ctrl-D. */
const UP_TO_LINE_END = new RegExp(`^[^\\r\\n\x03${CTRL_D}]*(?:\\r\\n|[^])?`);

function nextChunk(): Promise<Buffer> {
  const { stdin } = process;
  return new Promise((resolve) => {
    const take = (chunk: Buffer = Buffer.alloc(0)): void => {
      stdin.off("data", take).off("end", take).pause();
      resolve(chunk);
    };
    stdin.on("data", take).on("end", take).resume();
  });
}

/**
 * A terminal, with readline's editing. The keys are handed to readline from here, since `accept`
 * must read them without the event loop. Between lines the terminal is left to send signals.
 */
export class LineEditor implements Keyboard {
  private readonly keys = new PassThrough();
  private readonly decoder = new StringDecoder();
  private readonly history = readHistory();
  private readonly editor: Interface;
  /** Typed or pasted ahead. */
  private waiting = "";
  private result: { typed: Typed } | undefined;
  /** What the program has written on the cursor's line. */
  private lineSoFar = "";
  private muted = false;

  constructor(complete: (line: string) => [string[], string]) {
    this.editor = createInterface({
      input: this.keys,
      output: process.stdout,
      terminal: true,
      completer: complete,
      history: this.history,
      historySize: HISTORY_SIZE + 1,
    });
    let size = this.history.length;
    this.keys.prependListener("data", () => {
      size = this.history.length;
    });
    // Whole entries are remembered, not their lines or a program's answers.
    this.editor.on("history", (history) => history.splice(0, history.length - size));
    this.editor.on("line", (typed) => {
      this.result = { typed };
    });
    this.editor.on("SIGINT", () => this.cancel());
    this.editor.on("SIGTSTP", () => this.suspend());
  }

  async formLine(prompt: string): Promise<Typed> {
    this.begin(prompt);
    while (!this.feed()) this.take(await nextChunk());
    return this.end();
  }

  answerLine(): Typed {
    // readline draws the line afresh, so the program's question has to be its prompt.
    this.begin(
      this.lineSoFar.slice(
        this.lineSoFar.length - (this.lineSoFar.length % (process.stdout.columns || 80)),
      ),
    );
    while (!this.feed()) this.take(readChunk());
    return this.end();
  }

  write(text: string): void {
    if (this.muted) return;
    this.lineSoFar = text.includes("\n")
      ? text.slice(text.lastIndexOf("\n") + 1)
      : this.lineSoFar + text;
    writeOutput(text);
  }

  freshLine(endLine: () => void): void {
    // The program does not know that the user's Enter has ended its line.
    this.muted = this.lineSoFar === "";
    endLine();
    this.muted = false;
  }

  remember(entry: string): void {
    addToHistory(this.history, entry);
  }

  close(): void {
    this.editor.close();
  }

  private begin(prompt: string): void {
    this.result = undefined;
    process.stdin.setRawMode(true);
    this.editor.setPrompt(prompt);
    this.editor.prompt();
  }

  private end(): Typed {
    process.stdin.setRawMode(false);
    this.lineSoFar = "";
    return this.result?.typed;
  }

  private take(chunk: Buffer): void {
    if (chunk.length === 0) this.result = { typed: undefined };
    this.waiting += this.decoder.write(chunk);
  }

  /** Hands waiting keys over until a line ends. False if more are needed. */
  private feed(): boolean {
    while (!this.result && this.waiting !== "") {
      const keys = UP_TO_LINE_END.exec(this.waiting)?.[0] ?? this.waiting;
      this.waiting = this.waiting.slice(keys.length);
      const endsInput = keys.endsWith(CTRL_D);
      this.keys.emit("data", endsInput ? keys.slice(0, -1) : keys.replace(/\r?\n$/, "\r"));
      if (!endsInput) continue;
      // On an empty line readline would close for good, but the end of a program's input is not ours.
      if (this.editor.line !== "") this.keys.emit("data", CTRL_D);
      else {
        writeOutput("\n");
        this.result = { typed: undefined };
      }
    }
    return this.result !== undefined;
  }

  private cancel(): void {
    this.editor.write(null, { ctrl: true, name: "e" });
    this.editor.write("^C\n");
    this.result = { typed: CANCELLED };
  }

  private suspend(): void {
    if (process.platform === "win32") return;
    process.stdin.setRawMode(false);
    process.kill(process.pid, "SIGTSTP");
    process.stdin.setRawMode(true);
    this.editor.prompt(true);
  }
}
