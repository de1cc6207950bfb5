import { type Command, InvalidArgumentError, Option } from "commander";
import { schemeNames } from "../../neural/schemes.js";
import { type Epoch, type Training, type TrainingOptions, trainNet } from "../../neural/train.js";
import { clip } from "../../support/errors.js";
import { grouped } from "../../support/phrases.js";
import { claimOutput } from "../destinations.js";
import { JSON_VERSION, printJson } from "../json-output.js";
import { decimal, seedNumber, wholeNumber } from "../options.js";
import { startProgress } from "../progress.js";
import { printLine } from "../terminal-io.js";
import { addDataOptions, DATA_HELP, percent } from "./common.js";

interface Flags extends TrainingOptions {
  test?: string;
  save?: string;
  json?: boolean;
}

/** How many epochs of a long run get a line. */
const EPOCH_LINES = 10;

function layerSizes(text: string): number[] {
  if (/^\s*\d+(\s*[,x×-]\s*\d+)+\s*$/.test(text)) return text.split(/[,x×-]/).map(Number);
  throw new InvalidArgumentError("Give the units of each layer, inputs first, such as 4,8,3.");
}

function describeEpoch({ epoch, loss, accuracy }: Epoch, epochs: number): string {
  const tested = accuracy === null ? "" : `, accuracy ${percent(accuracy)}`;
  return `epoch ${String(epoch).padStart(String(epochs).length)} of ${epochs}: loss ${loss.toFixed(4)}${tested}`;
}

function summarize(training: Training): string {
  const { net, accuracy, samplesPerSecond, trainedOn, heldOut, labelColumn } = training;
  const speed = grouped(Math.round(samplesPerSecond));
  const source = labelColumn === undefined ? "" : ` from column ${clip(labelColumn)}`;
  return [
    `Trained a ${net.layers.join("-")} net on ${trainedOn} examples, at ${speed} samples per second.`,
    `Labels${source}: ${clip(net.labels.join(", "), 200)}`,
    accuracy === null
      ? "No examples were held out, so there is no accuracy to give."
      : `Accuracy on ${heldOut} held-out examples: ${percent(accuracy)}`,
  ].join("\n");
}

async function train(data: string, { save, json, ...options }: Flags): Promise<void> {
  if (save !== undefined) claimOutput({ file: save, writer: "--save", inputsAre: "the data" });
  const progress = startProgress("Training");
  const onEpoch = (epoch: Epoch, epochs: number): void => {
    if (epoch.epoch % Math.ceil(epochs / EPOCH_LINES) !== 0 && epoch.epoch !== epochs) return;
    progress.clear();
    console.error(describeEpoch(epoch, epochs));
  };
  const { net, ...figures } = await trainNet(data, {
    ...options,
    onProgress: progress.report,
    onEpoch,
    onWarning: console.error,
  }).finally(progress.stop);
  if (figures.accuracy !== null && figures.accuracy <= 1 / net.labels.length) {
    console.error("That is no better than guessing. Try a lower --rate or more --epochs.");
  }
  if (save !== undefined) {
    net.save(save);
    console.error(`Saved the net to ${save}.`);
  }
  if (json)
    printJson({ version: JSON_VERSION, layers: net.layers, labels: net.labels, ...figures });
  else printLine(summarize({ net, ...figures }));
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
      "passes over the data (default: 3, more for small data)",
      wholeNumber(1, 1e6),
    )
    .option("--rate <r>", "the learning rate (default: 0.3)", decimal(0.3))
    .option("--seed <s>", "seed of the split, weights and order (default: 1)", seedNumber)
    .option("--holdout <share>", "the share of rows kept for testing (default: 0.2)", decimal(0.2))
    .addOption(new Option("--test <data>", "test on this data instead").conflicts("holdout"));
  addDataOptions(command)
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
