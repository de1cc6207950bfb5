import type { Command } from "commander";

export interface CommandEntry {
  name: string;
  summary: string;
  /** The command's file, whose `define` adds its arguments, options and action. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: readonly CommandEntry[] = [
  { name: "run", summary: "run an OPS5 program", load: () => import("./run.js") },
  {
    name: "check",
    summary: "find the mistakes in an OPS5 program without running it",
    load: () => import("./check.js"),
  },
  { name: "why", summary: "explain why a rule did not fire", load: () => import("./why.js") },
  {
    name: "repl",
    summary: "type OPS5 forms, and step through a program",
    load: () => import("./repl.js"),
  },
  {
    name: "network",
    summary: "draw a program's RETE network with its work, as DOT or SVG",
    load: () => import("./network.js"),
  },
  {
    name: "speedup",
    summary: "find a workload's speed-up by formula, in simulation and on threads",
    load: () => import("./speedup.js"),
  },
  {
    name: "predict",
    summary: "work out the thesis's speed-up formulas for RETE, from parameters",
    load: () => import("./predict.js"),
  },
  {
    name: "reproduce",
    summary: "set the thesis's published results beside ours",
    load: () => import("./reproduce.js"),
  },
  {
    name: "report",
    summary: "draw saved results again, or lay several over each other",
    load: () => import("./report.js"),
  },
  {
    name: "demo",
    summary: "show the three workloads on the four machines and on this computer",
    load: () => import("./demo.js"),
  },
  {
    name: "machines",
    summary: "list the modelled machines, or show one with the source of each number",
    load: () => import("./machines.js"),
  },
  {
    name: "workloads",
    summary: "list the bundled workloads, or write one out as plain OPS5",
    load: () => import("./workloads.js"),
  },
  {
    name: "neural",
    summary: "train, test and use a back-propagation net",
    load: () => import("./neural.js"),
  },
  {
    name: "concept",
    summary: "search and compare concepts from a viewpoint",
    load: () => import("./concept.js"),
  },
];
