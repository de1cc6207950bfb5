import type { Command } from "commander";
import { InputError } from "../../support/errors.js";
import { printJson } from "../json-output.js";
import { printLine } from "../terminal-io.js";
import { addBaseOptions, openBase, type QueryOptions } from "./query-options.js";

async function listSenses(word: string, options: QueryOptions): Promise<void> {
  const senses = (await openBase(options)).senses(word);
  if (senses.length === 0) {
    throw new InputError(
      "This base has no senses. Only one built from WordNet by this release has.",
    );
  }
  if (options.json) return printJson({ senses });
  const width = senses[senses.length - 1].id.length;
  for (const { id, word: form, partOfSpeech, definition } of senses) {
    const kind = form === word ? partOfSpeech : `${partOfSpeech} ${form}`;
    printLine(`${id.padEnd(width)}  (${kind}) ${definition}`);
  }
}

export function defineSenses(command: Command): void {
  addBaseOptions(command.argument("<word>", "a word")).action(listSenses);
}
