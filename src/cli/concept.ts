import type { Command } from "commander";
import { defineBuild } from "./concept/build.js";
import { defineCompare } from "./concept/compare.js";
import { defineSenses } from "./concept/senses.js";
import { defineSimilar } from "./concept/similar.js";

export function define(command: Command): void {
  defineSimilar(command.command("similar").description("list the concepts most like a key"));
  defineCompare(command.command("compare").description("give the similarity of two concepts"));
  defineSenses(command.command("senses").description("list the senses of a word"));
  defineBuild(command.command("build").description("build a concept base and store it"));
}
