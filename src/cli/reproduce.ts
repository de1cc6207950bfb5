import type { Command } from "commander";
import { chooseResults, listResults, reproduce } from "../study/reproduce.js";
import { InputError } from "../support/errors.js";
import { formatTable } from "../support/text-table.js";
import { withProgress } from "./progress.js";
import {
  addOutputOptions,
  claimResultFiles,
  type OutputOptions,
  outputResult,
} from "./study-output.js";
import { writeOutput } from "./terminal-io.js";

async function run(ids: string[], options: OutputOptions & { list?: boolean }): Promise<void> {
  const chosen = chooseResults(await listResults(), ids);
  if (options.list) {
    const rows = chosen.map(({ published: { id, title, source } }) => [id, title, source]);
    writeOutput(formatTable(["id", "result", "source"], rows));
    return;
  }
  claimResultFiles(options, ["series.csv"]);
  const { reproduction, failures } = await withProgress("Reproducing", (report) =>
    reproduce(chosen, report),
  );
  if (reproduction.results.length > 0) await outputResult(reproduction, options);
  if (failures.length > 0) throw new InputError(failures.join("\n"));
}

export function define(command: Command): void {
  command
    .argument("[id...]", "the results to run, such as fig-3.9 (default: all)")
    .addOption(
      command.createOption("--list", "only list the results").conflicts(["json", "csv", "out"]),
    );
  addOutputOptions(command).action(run);
}
