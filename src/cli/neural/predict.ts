import { type Command, Option } from "commander";
import type { DataOptions } from "../../neural/examples.js";
import { loadNet, type Net, type Prediction } from "../../neural/net.js";
import { formatCsv } from "../../support/csv-out.js";
import { UsageError } from "../../support/errors.js";
import { formatTable } from "../../support/text-table.js";
import { textOptions } from "../encoding-option.js";
import { JSON_VERSION, printJson } from "../json-output.js";
import { writeOutput } from "../terminal-io.js";
import { addDataOptions, DATA_HELP, dataOptions, NET_HELP } from "./common.js";

interface Flags extends DataOptions {
  input?: string;
  json?: boolean;
  csv?: boolean;
}

function print(net: Net, predictions: Prediction[], { json, csv }: Flags): void {
  if (json) {
    printJson({ version: JSON_VERSION, labels: net.labels, predictions });
    return;
  }
  const [{ line, idColumn, value }] = predictions;
  const head = [
    line === undefined ? "example" : "line",
    ...(value === undefined ? ["label", "score"] : ["value"]),
    ...(idColumn === undefined ? [] : [idColumn]),
  ];
  // A label such as -1 is a number, which needs no guard against being taken for a formula.
  const cell = (text: string): string | number =>
    String(Number(text)) === text ? Number(text) : text;
  const rows = predictions.map(({ line, label, scores, id }, at) => [
    line ?? at + 1,
    cell(label),
    ...(value === undefined ? [Math.max(...scores).toFixed(3)] : []),
    ...(id === undefined ? [] : [cell(id)]),
  ]);
  writeOutput(csv ? formatCsv([head, ...rows]) : formatTable(head, rows));
}

function predict(file: string, data: string | undefined, flags: Flags): void {
  const given = data ?? flags.input;
  if (given === undefined || (data !== undefined && flags.input !== undefined)) {
    throw new UsageError("Give either a data file, or one row as in --input 5.1,3.5,1.4,0.2.");
  }
  const text = textOptions(flags);
  const net = loadNet(file, text);
  const predictions =
    data === undefined
      ? [net.predict(given.split(","), text)]
      : net.predictFile(data, dataOptions(flags));
  print(net, predictions, flags);
}

export function definePredict(command: Command): void {
  command
    .argument("<net>", NET_HELP)
    .argument("[data]", DATA_HELP)
    .option("--input <values>", "one row instead of a file, such as 5.1,3.5,1.4,0.2");
  addDataOptions(command, false)
    .option("--json", "print every label's score as JSON")
    .addOption(new Option("--csv", "print the result as CSV").conflicts("json"))
    .action(predict);
}
