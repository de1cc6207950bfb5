import type { Command } from "commander";

export interface CommandEntry {
  name: string;
  summary: string;
  /** The command's file, whose `define` adds its arguments, options and action. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "workloads",
    summary: "list the bundled workloads, or write one out as plain OPS5",
    load: () => import("./workloads.js"),
  },
  {
    name: "concept",
    summary: "search and compare concepts from a viewpoint",
    load: () => import("./concept.js"),
  },
];
