import { type Command, Option } from "commander";
import { DEFAULT_TOP, type SimilarOptions } from "../../concept/base.js";
import { methodNames } from "../../concept/search/methods.js";
import { printJson } from "../json-output.js";
import { wholeNumber } from "../options.js";
import { printLine } from "../terminal-io.js";
import { addQueryOptions, openBase, type QueryOptions } from "./query-options.js";
import { formatSimilarity, printTable, reasons, reasonsHeading } from "./scores.js";

async function similar(key: string, options: QueryOptions & SimilarOptions): Promise<void> {
  const base = await openBase(options);
  const { results, evaluated } = base.similar(key, options);
  if (options.json) {
    const shown = results.map((result) =>
      options.explain
        ? { ...result, categories: base.explain(key, result.concept, options) }
        : result,
    );
    printJson({ results: shown, evaluated });
    return;
  }
  const head = ["concept", "similarity", ...(options.explain ? [reasonsHeading(options)] : [])];
  const rows = results.map(({ concept, similarity }) => [
    concept,
    formatSimilarity(similarity),
    options.explain ? reasons(base, key, concept, options) : undefined,
  ]);
  await printTable(head, rows);
  printLine(`\nEvaluated ${evaluated} of ${base.concepts.length - 1} other concepts.`);
}

export function defineSimilar(command: Command): void {
  command
    .argument("<key>", "a word")
    .option("--top <k>", "how many concepts to list", wholeNumber(1), DEFAULT_TOP)
    .addOption(
      new Option("--method <name>", "how to search; all give the same list")
        .choices(methodNames())
        .default("tight"),
    );
  addQueryOptions(command).action(similar);
}
