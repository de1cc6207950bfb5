import type { Command } from "commander";
import type { Rule } from "../ops5/semantics/rule.js";
import { startProgram } from "../ops5/start.js";
import { shown, typedAtom } from "../ops5/syntax/atoms.js";
import { RunLog } from "../ops5/tools/why/run-log.js";
import { explain, explainExcision } from "../ops5/tools/why/why.js";
import { ElementStore } from "../rete/elements.js";
import { UsageError } from "../support/errors.js";
import { listed } from "../support/phrases.js";
import { didYouMean } from "../support/spelling.js";
import { prepareInspection, quietIo, runForInspection } from "./inspection.js";
import { addMatcherOptions, type MatcherChoice, openChosenMatcher } from "./matcher-options.js";
import { wholeNumber } from "./options.js";
import { addProgramOptions, PROGRAM_ARGUMENT, type ProgramOptions } from "./program-options.js";
import { writeOutput } from "./terminal-io.js";

interface WhyOptions extends ProgramOptions, MatcherChoice {
  with?: number;
}

/** A shell takes the bars off |My Rule|, so the exact spelling counts too. */
function spellingsOf(word: string): string[] {
  return [String(typedAtom(word)), word];
}

function noSuchRule(word: string, rules: readonly Rule[]): UsageError {
  const names = rules.map(({ name }) => shown(name));
  const known = names.length > 0 ? ` The program has ${listed(names)}.` : "";
  return new UsageError(
    `There is no rule ${shown(spellingsOf(word)[0])}.${didYouMean(word, names) || known}`,
  );
}

async function why(words: string[], options: WhyOptions): Promise<void> {
  if (words.length < (options.eval ? 1 : 2)) {
    throw new UsageError("Name a program and one of its rules: twinlab why PROGRAM... RULE");
  }
  const word = words[words.length - 1];
  const spellings = spellingsOf(word);
  const prepared = await prepareInspection(words.slice(0, -1), options);
  const { rules } = prepared.plan;
  const written = rules.find(({ name }) => spellings.includes(name));
  const builds = rules.some(({ syntax }) => syntax.actions.some(({ kind }) => kind === "build"));
  if (!written && !builds) throw noSuchRule(word, rules);

  const store = new ElementStore();
  const open = await openChosenMatcher(store, options);
  try {
    const engine = startProgram(prepared, { store, matcher: open.matcher, io: quietIo(prepared) });
    const log = new RunLog(engine);
    await runForInspection(engine);
    const active = spellings.map((name) => engine.runtime.rules.find(name)).find(Boolean);
    const excision = spellings.map((name) => log.excisions.get(name)).find(Boolean);
    const say = (lines: string[]): void => writeOutput(`${lines.join("\n")}\n`);
    if (active) say(await explain(log, active, options.with));
    else if (excision) say(explainExcision(log, excision));
    else if (written) say([`${written.label} is not loaded: the program ended before its text.`]);
    else {
      const built = engine.runtime.rules.all().map(({ rule }) => rule);
      throw noSuchRule(word, [...new Set([...rules, ...built])]);
    }
  } finally {
    await open.close();
  }
}

export function define(command: Command): void {
  command
    .usage("[options] <program...> <rule>")
    .argument("<program...>", `${PROGRAM_ARGUMENT}, and last the rule's name`)
    .option("--with <tag>", "ask about the element with this time tag", wholeNumber(1));
  addMatcherOptions(addProgramOptions(command)).action(why);
}
