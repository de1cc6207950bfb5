import { type Command, InvalidArgumentError, Option } from "commander";
import {
  ANCESTOR_LISTS,
  IMPROVEMENTS,
  type Improvement,
  ORDERS,
  type RuleOptions,
} from "../../logic/reasoners/contrapositives.js";
import { type Explained, explain } from "../../logic/reasoners/explain.js";
import { readKnowledge, readObservation } from "../../logic/reasoners/knowledge.js";
import { USUAL_MOST_PROOF_STEPS } from "../../logic/reasoners/limits.js";
import { readSource } from "../../logic/syntax/source.js";
import { InputError } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import { type EncodingChoice, encodingOption, textOptions } from "../encoding-option.js";
import { JSON_VERSION, printJson } from "../json-output.js";
import { nameList, seedNumber, wholeNumber } from "../options.js";
import { printLine } from "../terminal-io.js";

interface Options extends RuleOptions, EncodingChoice {
  goal: string;
  maxSteps: number;
  json?: boolean;
}

const IMPROVEMENT_NAMES = `all, or some of ${IMPROVEMENTS.join(", ")}`;

function improvements(text: string, earlier: Improvement[] = []): Improvement[] {
  return nameList(text, earlier).flatMap((name) => {
    const meant = IMPROVEMENTS.filter((one) => name === one || name === "all");
    if (meant.length === 0) throw new InvalidArgumentError(`Give ${IMPROVEMENT_NAMES}.`);
    return meant;
  });
}

function print({ explanations, steps, rules, stopped }: Explained): void {
  for (const hypotheses of explanations) {
    printLine(hypotheses.length > 0 ? `{${hypotheses.join(", ")}}` : "{} (the facts alone)");
  }
  const count = counted(explanations.length, stopped ? "explanation" : "minimal explanation");
  printLine(`${count}, in ${counted(steps, "step")} over ${counted(rules, "contrapositive")}.`);
}

function run(file: string, options: Options): void {
  const base = readKnowledge(readSource(file, textOptions(options)));
  const observation = readObservation({ name: "--goal", text: options.goal }, base);
  const explained = explain(base, observation, { ...options, mostSteps: options.maxSteps });
  const { stopped = null } = explained;
  if (options.json) printJson({ version: JSON_VERSION, ...explained, stopped });
  else print(explained);
  if (stopped === null) return;
  const doubt = "Explanations may be missing, and those found may not be minimal.";
  const advice =
    "Try more --max-steps or another --order: recursive facts often need negations-last, with the recursive literal last.";
  throw new InputError(`the search stopped: ${stopped} ${doubt} ${advice}`, { file });
}

export function defineExplain(command: Command): void {
  command
    .argument("<file>", "a knowledge base of facts and hypotheses")
    .requiredOption("--goal <observation>", 'what to explain, such as "wet(lawn), not wet(road)"')
    .addOption(
      new Option("--order <order>", "of the literals in each rule")
        .choices(ORDERS)
        .default("as-is"),
    )
    .option("--seed <n>", "of the random order", seedNumber, 1)
    .addOption(
      new Option("--ancestors <lists>", "how many lists hold a goal's ancestors")
        .choices(ANCESTOR_LISTS)
        .default("2"),
    )
    .option("--without <improvements>", `switch off ${IMPROVEMENT_NAMES}`, improvements)
    .option("--max-steps <n>", "stop after so many steps", wholeNumber(1), USUAL_MOST_PROOF_STEPS)
    .addOption(encodingOption())
    .option("--json", "print the result as JSON")
    .action(run);
}
