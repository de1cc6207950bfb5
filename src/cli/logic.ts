import type { Command } from "commander";
import { define as defineExplain } from "./logic/explain.js";

export function define(command: Command): void {
  defineExplain(
    command.command("explain").description("find the hypotheses that explain an observation"),
  );
}
