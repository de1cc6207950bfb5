import type { Command } from "commander";
import { definePredict } from "./neural/predict.js";
import { defineTest } from "./neural/test.js";
import { defineTrain } from "./neural/train.js";

export function define(command: Command): void {
  defineTrain(command.command("train").description("train a net to tell classes or an amount"));
  defineTest(
    command.command("test").description("show a saved net's accuracy and confusions, or its R²"),
  );
  definePredict(command.command("predict").description("answer for new data with a saved net"));
}
