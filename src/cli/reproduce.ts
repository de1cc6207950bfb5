import type { Command } from "commander";
import { formatError, resultList } from "../report/reproduction-text.js";
import { chooseResults, listResults, reproduce } from "../study/reproduce.js";
import { InputError, UsageError } from "../support/errors.js";
import { formatTable } from "../support/text-table.js";
import { claimOutput } from "./destinations.js";
import { formatJson } from "./json-output.js";
import { withProgress } from "./progress.js";
import {
  addOutputOptions,
  claimResultFiles,
  type OutputOptions,
  outputResult,
} from "./study-output.js";
import { writeOutput } from "./terminal-io.js";

interface Options extends OutputOptions {
  all?: boolean;
  list?: boolean;
  fit?: string;
}

async function fitTo(file: string, ids: string[]): Promise<void> {
  if (ids.length > 0) throw new UsageError("--fit takes no id: it always fits on fig-3.8.");
  const write = claimOutput({ file, writer: "--fit" });
  const { fitPresto } = await import("../study/rules/results/presto-fit.js");
  const { machineFile, checks } = await withProgress("Fitting", fitPresto);
  write(formatJson(machineFile));
  const rows = checks.map((one) => [one.what, one.published, one.ours, formatError(one.error)]);
  for (const [name, entry] of Object.entries(machineFile.numbers ?? {})) {
    writeOutput(`${name} = ${entry?.value}\n`);
  }
  writeOutput(formatTable(["Figure 3.8", "published", "simulated", "error"], rows));
  console.error(`Wrote ${file}.`);
}

async function run(ids: string[], options: Options): Promise<void> {
  if (options.fit !== undefined) return fitTo(options.fit, ids);
  if (options.all && ids.length > 0) throw new UsageError("Give ids or --all, not both.");
  const all = await listResults();
  const chosen = options.all ? all : chooseResults(all, ids);
  if (options.list) return writeOutput(resultList(chosen.map(({ published }) => published)));
  claimResultFiles(options, ["series.csv"]);
  const { reproduction, failures } = await withProgress("Reproducing", (report) =>
    reproduce(chosen, report),
  );
  if (reproduction.results.length > 0) await outputResult(reproduction, options);
  if (failures.length > 0) throw new InputError(failures.join("\n"));
}

export function define(command: Command): void {
  command
    .argument("[id...]", "the results to run, such as fig-3.9 (default: the thesis's)")
    .option("--all", "also the results of the papers on the other machines")
    .addOption(
      command.createOption("--list", "only list the results").conflicts(["json", "csv", "out"]),
    )
    .addOption(
      command
        .createOption("--fit <file>", "only fit Presto on Figure 3.8, and write that machine file")
        .conflicts(["all", "list", "json", "csv", "out"]),
    );
  addOutputOptions(command).action(run);
}
