/** Where the REPL's forms, and the answers to a program's questions, come from. */
export interface Keyboard {
  /** The next line of a form. Undefined at the end of the input. */
  formLine(prompt: string): Promise<string | undefined | typeof CANCELLED>;
  /** The next line for `accept`, which cannot wait for the event loop. */
  answerLine(): string | undefined | typeof CANCELLED;
  /** Writes the program's output. */
  write(text: string): void;
  /** Moves to the start of a line. `endLine` has the program do so. */
  freshLine(endLine: () => void): void;
  remember(entry: string): void;
  close(): void;
}

/** Ctrl-C was typed in place of a line. */
export const CANCELLED: unique symbol = Symbol("cancelled");
