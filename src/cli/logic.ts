import type { Command } from "commander";
import { defineExplain } from "./logic/explain.js";
import { defineRun } from "./logic/run.js";

export function define(command: Command): void {
  defineRun(
    command.command("run").description("run a Prolog or Fleng program, and count its work"),
  );
  defineExplain(
    command.command("explain").description("find the hypotheses that explain an observation"),
  );
}
