import type { TextOptions } from "../../support/text.js";
import { standardInput, writeOutput } from "../terminal-io.js";
import type { Keyboard } from "./keyboard.js";

/** Standard input that is no terminal: no prompts and no history. */
export function pipeKeyboard(options: TextOptions): Keyboard {
  const readLine = standardInput(options);
  return {
    formLine: async (): Promise<string | undefined> => readLine(),
    answerLine: readLine,
    write: writeOutput,
    freshLine: (endLine: () => void): void => endLine(),
    remember: (): void => {},
    close: (): void => {},
  };
}
