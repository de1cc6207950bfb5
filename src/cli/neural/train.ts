import { type Command, InvalidArgumentError, Option } from "commander";
import { loadNet } from "../../neural/net.js";
import { HIDDEN_ACTIVATIONS } from "../../neural/recipes.js";
import { schemeNames } from "../../neural/schemes.js";
import { TASKS } from "../../neural/targets.js";
import { type Epoch, type Training, type TrainingOptions, trainNet } from "../../neural/train.js";
import { clip } from "../../support/errors.js";
import { counted, grouped, listed } from "../../support/phrases.js";
import { asProgramData, claimOutput } from "../destinations.js";
import { textOptions } from "../encoding-option.js";
import { JSON_VERSION, printJson } from "../json-output.js";
import { decimal, seedNumber, wholeNumber } from "../options.js";
import { startProgress } from "../progress.js";
import { printLine } from "../terminal-io.js";
import { addDataOptions, columnList, DATA_HELP, describeFit, percent } from "./common.js";

interface Flags extends TrainingOptions {
  test?: string;
  from?: string;
  save?: string;
  json?: boolean;
}

/** How many epochs of a long run get a line. */
const EPOCH_LINES = 10;
const MOST_NAMES = 100;

function layerSizes(text: string): number[] {
  if (/^\s*\d+(\s*[,x×-]\s*\d+)+\s*$/.test(text)) return text.split(/[,x×-]/).map(Number);
  throw new InvalidArgumentError("Give the units of each layer, inputs first, such as 4,8,3.");
}

function describeEpoch(
  { epoch, loss, accuracy, ...fit }: Epoch,
  epochs: number,
  mayStop: boolean,
): string {
  const figures = [
    `loss ${loss.toFixed(4)}`,
    ...(accuracy === null ? [] : [`accuracy ${percent(accuracy)}`]),
    ...(fit.r2 === undefined ? [] : [describeFit(fit)]),
  ];
  return `epoch ${String(epoch).padStart(String(epochs).length)} of ${mayStop ? "at most " : ""}${epochs}: ${figures.join(", ")}`;
}

function describeColumns({ net, inputs, leftOut, labelColumn }: Training): string[] {
  const names = inputs?.map((name) => clip(name));
  const unused = leftOut.map(({ column, holds }) => `${clip(column)} (${holds})`);
  const source = labelColumn === undefined ? "" : ` from column ${clip(labelColumn)}`;
  const columns = net.columns[0] ? "" : "columns ";
  return [
    names
      ? `Inputs: ${columns}${listed(names, MOST_NAMES)}`
      : `Inputs: ${counted(net.layers[0], "number")}`,
    ...(unused.length > 0 ? [`Left out: ${listed(unused, MOST_NAMES)}`] : []),
    net.labels.length > 0
      ? `Labels${source}: ${clip(net.labels.join(", "), 200)}`
      : `Target: an amount${source}`,
  ];
}

function describeResult({ accuracy, heldOut, ...fit }: Training): string {
  if (heldOut === 0) return "No examples were held out, so the net is untested.";
  if (accuracy === null) return `On ${heldOut} held-out examples: ${describeFit(fit)}`;
  return `Accuracy on ${heldOut} held-out examples: ${percent(accuracy)}`;
}

/** Says so if the net does no better than one that ignores its inputs. */
function describeDoubt({ accuracy, baseline, r2 = 1, leftOut }: Training): string | undefined {
  const isPoor = accuracy === null ? r2 <= 0 : accuracy <= (baseline ?? 0) && accuracy < 1;
  if (!isPoor) return undefined;
  const guess =
    baseline === null ? "the mean" : `the commonest label, which gets ${percent(baseline)}`;
  const keep = leftOut.length > 0 ? ", --keep a column that was left out" : "";
  return `The net is no better than guessing ${guess}. Check the target and the inputs${keep}, or try more --epochs.`;
}

function summarize(training: Training): string {
  const { net, activation, samplesPerSecond, trainedOn, epochs } = training;
  const speed = grouped(Math.round(samplesPerSecond));
  const run = `${counted(epochs.length, "epoch")} with ${activation} units`;
  return [
    `Trained a ${net.layers.join("-")} net on ${trainedOn} examples, at ${speed} samples per second: ${run}.`,
    ...describeColumns(training),
    describeResult(training),
  ].join("\n");
}

async function train(data: string, { save, json, from, ...options }: Flags): Promise<void> {
  // The net may be saved over the file that it came from.
  const earlier =
    from === undefined ? undefined : asProgramData(() => loadNet(from, textOptions(options)));
  if (save !== undefined) claimOutput({ file: save, writer: "--save", inputsAre: "the data" });
  const progress = startProgress("Training");
  let every: number | undefined;
  const onEpoch = (epoch: Epoch, epochs: number, mayStop: boolean): void => {
    every ??= Math.ceil(epochs / EPOCH_LINES / (mayStop ? 2 : 1));
    if (epoch.epoch % every !== 0 && epoch.epoch !== epochs) return;
    progress.clear();
    console.error(describeEpoch(epoch, epochs, mayStop));
  };
  const { net, ...figures } = await trainNet(data, {
    ...options,
    from: earlier,
    onProgress: progress.report,
    onEpoch,
    onWarning: console.error,
  }).finally(progress.stop);
  const doubt = describeDoubt({ net, ...figures });
  if (doubt) console.error(doubt);
  if (save !== undefined) {
    net.save(save);
    console.error(`Saved the net to ${save}.`);
  }
  const training = { net, ...figures };
  if (!json) return printLine(summarize(training));
  console.error(describeColumns(training).join("\n"));
  const untested = net.labels.length === 0 && { r2: null };
  printJson({
    version: JSON_VERSION,
    layers: net.layers,
    labels: net.labels,
    ...untested,
    ...figures,
  });
}

export function defineTrain(command: Command): void {
  command
    .argument("<data>", DATA_HELP)
    .option(
      "--layers <sizes>",
      "units per layer, such as 784,128,10 (default: from the data)",
      layerSizes,
    )
    .option(
      "--epochs <n>",
      "passes over the data (default: until the error stops falling)",
      wholeNumber(1, 1e6),
    )
    .addOption(
      new Option(
        "--activation <name>",
        "the hidden units; sigmoid is the thesis's net (default: relu, or sigmoid with a --rate from 0.1)",
      ).choices(HIDDEN_ACTIVATIONS),
    )
    .option(
      "--rate <r>",
      "the learning rate (default: 0.02, or 0.005 for an amount; 0.3 with sigmoid)",
      decimal(0.3),
    )
    .addOption(
      new Option("--task <name>", "what the target holds (default: by its values)").choices(TASKS),
    )
    .option("--from <net>", "train this saved net further")
    .option("--seed <s>", "seed of the split, weights and order (default: 1)", seedNumber)
    .option("--holdout <share>", "the share of rows kept for testing (default: 0.2)", decimal(0.2))
    .addOption(new Option("--test <data>", "test on this data instead").conflicts("holdout"));
  addDataOptions(command)
    .option(
      "--keep <columns>",
      "inputs to use although they look like ids, dates or names",
      columnList,
    )
    .option("--threads <n>", "divide the weights among this many threads", wholeNumber(1))
    .addOption(
      new Option("--scheme <name>", "how to divide them, in blocks unless given").choices(
        schemeNames(),
      ),
    )
    .option("--save <file>", "write the trained net")
    .option("--json", "print the result as JSON")
    .action(train);
}
