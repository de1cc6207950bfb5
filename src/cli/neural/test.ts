import type { Command } from "commander";
import type { Evaluation, FixedPointEvaluation } from "../../neural/evaluation.js";
import { loadNet, type TestOptions } from "../../neural/net.js";
import { clip } from "../../support/errors.js";
import { formatFigure } from "../../support/figures.js";
import { counted } from "../../support/phrases.js";
import { sumOf } from "../../support/statistics.js";
import { formatTable } from "../../support/text-table.js";
import { textOptions } from "../encoding-option.js";
import { JSON_VERSION, printJson } from "../json-output.js";
import { writeOutput } from "../terminal-io.js";
import {
  addDataOptions,
  DATA_HELP,
  dataOptions,
  describeFit,
  NET_HELP,
  percent,
} from "./common.js";

/** A larger matrix fits no terminal. */
const MOST_COLUMNS = 40;

function describeFixedPoint(fixed: FixedPointEvaluation): string {
  const { format, accuracy, changed, largestError, overflows } = fixed;
  const costs = [
    ...(fixed.r2 === undefined ? [counted(changed, "changed answer")] : []),
    `largest output error ${formatFigure(largestError)}`,
    counted(overflows, "overflow"),
  ];
  const result = fixed.r2 === undefined ? percent(accuracy) : describeFit(fixed);
  return `In ${format} fixed point: ${result} (${costs.join(", ")})\n`;
}

function describe({
  accuracy,
  examples,
  labels,
  confusion,
  fixedPoint,
  ...fit
}: Evaluation): string {
  if (fit.r2 !== undefined) {
    return `On ${examples} examples: ${describeFit(fit)}\n${fixedPoint ? describeFixedPoint(fixedPoint) : ""}`;
  }
  const names = labels.map((label) => clip(label, 20));
  const fits = labels.length <= MOST_COLUMNS;
  const rows = confusion.map((counts, label) => {
    const total = sumOf(counts);
    const right = total > 0 ? percent(counts[label] / total) : null;
    return [names[label], ...(fits ? counts : [total]), right];
  });
  return [
    `Accuracy on ${examples} examples: ${percent(accuracy)}\n`,
    fixedPoint ? `${describeFixedPoint(fixedPoint)}\n` : "\n",
    fits
      ? `Confusion matrix${fixedPoint ? " in floating point" : ""}: a row for each true label, a column for each answer.\n`
      : "The confusion matrix is too wide to show; --json has it.\n",
    formatTable(["label", ...(fits ? names : ["examples"]), "right"], rows),
  ].join("");
}

export function defineTest(command: Command): void {
  addDataOptions(command.argument("<net>", NET_HELP).argument("<data>", DATA_HELP))
    .option("--fixed-point", "also run the net in 16.16 fixed point, and say what that changes")
    .option("--json", "print the result as JSON")
    .action((file: string, data: string, options: TestOptions & { json?: boolean }): void => {
      const text = textOptions(options);
      const evaluation = loadNet(file, text).test(data, {
        ...dataOptions(options),
        fixedPoint: options.fixedPoint,
      });
      if (options.json) printJson({ version: JSON_VERSION, ...evaluation });
      else writeOutput(describe(evaluation));
    });
}
