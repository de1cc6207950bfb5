import type { Command } from "commander";
import { Program } from "../logic/prolog/program.js";
import { functorText } from "../logic/syntax/messages.js";
import { defineExplain } from "./logic/explain.js";
import { defineRun } from "./logic/run.js";
import { printLine } from "./terminal-io.js";

function listPredicates(): void {
  for (const name of new Program().defined().map(functorText).sort()) printLine(name);
}

export function define(command: Command): void {
  defineRun(
    command.command("run").description("run a Prolog or Fleng program, and count its work"),
  );
  command
    .command("predicates")
    .description("list Prolog's built-in predicates")
    .action(listPredicates);
  defineExplain(
    command.command("explain").description("find the hypotheses that explain an observation"),
  );
}
