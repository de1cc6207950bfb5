import { type Command, Option } from "commander";
import { DEFAULT_TOP, LoadedBase, type Question, type SimilarOptions } from "../../concept/base.js";
import type { Match } from "../../concept/candidates.js";
import { methodNames } from "../../concept/search/methods.js";
import { UsageError } from "../../support/errors.js";
import { printJson } from "../json-output.js";
import { wholeNumber } from "../options.js";
import { printLine } from "../terminal-io.js";
import { noEffect, senseNote, withoutViewpoint } from "./notes.js";
import {
  addQueryOptions,
  checkModulationUsed,
  openBase,
  type QueryOptions,
} from "./query-options.js";
import { formatSimilarity, printCsv, printTable, reasons, reasonsHeading } from "./scores.js";

type Options = QueryOptions & SimilarOptions & { sense?: string };

/** Whether the viewpoint changed the key's sense, or which concepts are listed, or their order. */
function changedList(
  base: LoadedBase,
  question: Question,
  found: Match[],
  options: Options,
): boolean {
  if (question.readings[0].moved) return true;
  const plain = withoutViewpoint(question);
  const scores = found.map((match) => base.score(plain, match.vector()));
  if (scores.some((score, at) => score > scores[at - 1])) return true;
  // A base makes its index for a second search, which would take longer than the search.
  const { matches } = new LoadedBase(base.data).search(plain, { top: options.top });
  return matches.some(({ name }, at) => name !== found[at].name);
}

async function similar(word: string, options: Options): Promise<void> {
  checkModulationUsed(options);
  const { sense, explain } = options;
  const base = await openBase(options);
  if (sense !== undefined && !base.data.dictionary) {
    throw new UsageError("--sense needs the English base. This one has no senses.");
  }
  if (sense !== undefined && /#./.test(word)) {
    throw new UsageError("Choose the sense either after # or with --sense.");
  }
  const key = sense === undefined ? word : `${word}#${sense.replace(/.*#/, "")}`;
  const question = base.ask([key], options);
  const { matches, evaluated, candidates } = base.search(question, options);
  const hasViewpoint = options.viewpoint !== undefined;
  const changed = hasViewpoint ? changedList(base, question, matches, options) : undefined;
  if (changed === false) console.error(noEffect(question, "the list or its order"));
  const taken = base.data.dictionary && question.readings[0].interpret();
  const results = matches.map((match) => ({
    ...base.resultOf(match),
    categories: explain ? base.contributions(question, match.vector()) : undefined,
  }));
  if (options.json) return printJson({ results, evaluated, key: taken, viewpointChanged: changed });

  const head = ["concept", "similarity", ...(explain ? [reasonsHeading(hasViewpoint)] : [])];
  const rows = results.map(({ concept, similarity, categories }) => [
    concept,
    formatSimilarity(similarity),
    ...(categories ? [reasons(categories)] : []),
  ]);
  const note = taken && senseNote(base, key, taken);
  if (options.csv) {
    if (note) console.error(note);
    return printCsv(head, rows);
  }
  await printTable(head, rows);
  const why = base.data.signed ? " Negative weights allow no pruning." : "";
  printLine(`\nEvaluated ${evaluated} of ${candidates} other concepts.${why}`);
  if (note) printLine(note);
  if (
    hasViewpoint &&
    taken?.chosenBy === "usage" &&
    !key.includes("#") &&
    base.senses(key).length > 1
  ) {
    printLine("The viewpoint names none of its senses. To choose one, give --sense.");
  }
}

export function defineSimilar(command: Command): void {
  command
    .argument("<key>", "a word")
    .option(
      "--sense <which>",
      'one sense of it: a number from "concept senses", a part of speech, or a word that names it',
    )
    .option("--top <k>", "how many concepts to list", wholeNumber(1), DEFAULT_TOP)
    .addOption(
      new Option("--method <name>", "how to search; all give the same list")
        .choices(methodNames())
        .default("tight"),
    );
  addQueryOptions(command).action(similar);
}
