// --encoding, for every command that reads a user's text.
import { InvalidArgumentError, Option } from "commander";
import { encodingNamed } from "../support/encodings/codecs.js";
import { messageOf } from "../support/errors.js";
import type { TextOptions } from "../support/text.js";

export interface EncodingChoice {
  encoding?: string;
}

function encodingName(text: string): string {
  try {
    return encodingNamed(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

export function encodingOption(): Option {
  const description = "of text that is not Unicode, such as shift_jis (default: detected)";
  // It applies to every file, whichever group of options it is added with.
  return new Option("--encoding <name>", description).argParser(encodingName).helpGroup("Options:");
}

/** How to read files as the command line says. One that is read twice is warned of once. */
export function textOptions(
  { encoding }: EncodingChoice,
  print: (message: string) => void = console.error,
): TextOptions {
  const printed = new Set<string>();
  const onWarning = (message: string): void => {
    if (!printed.has(message)) print(message);
    printed.add(message);
  };
  return { encoding, onWarning };
}
