import type { Command } from "commander";
import { defineRun } from "./logic/run.js";

export function define(command: Command): void {
  defineRun(
    command.command("run").description("run a Prolog or Fleng program, and count its work"),
  );
}
