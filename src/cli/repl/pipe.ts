import type { TextOptions } from "../../support/text.js";
import { standardInput, writeOutput } from "../terminal-io.js";
import type { Keyboard } from "./keyboard.js";

/** Standard input that is no terminal: no prompts and no history. */
export function pipeKeyboard(options: TextOptions): Keyboard {
  const readLine = standardInput(options);
  let isCutOff = false;
  // A session survives mistakes, but with its output lost there is no point in going on.
  const write = (text: string): void => {
    try {
      if (!isCutOff) writeOutput(text);
    } catch (error) {
      isCutOff = true;
      process.exitCode = 1;
      throw error;
    }
  };
  return {
    formLine: async (): Promise<string | undefined> => (isCutOff ? undefined : readLine()),
    answerLine: readLine,
    write,
    freshLine: (endLine: () => void): void => endLine(),
    remember: (): void => {},
    close: (): void => {},
  };
}
