import type { Command } from "commander";

/** A command's file, whose `define` adds its arguments, options and action. */
interface CommandModule {
  define(command: Command): void;
}

interface CommandEntry {
  name: string;
  summary: string;
  load(): Promise<CommandModule>;
}

export const COMMANDS: readonly CommandEntry[] = [
  {
    name: "run",
    summary: "run an OPS5 program",
    load: (): Promise<CommandModule> => import("./run.js"),
  },
  {
    name: "check",
    summary: "find the mistakes in an OPS5 program without running it",
    load: (): Promise<CommandModule> => import("./check.js"),
  },
  {
    name: "why",
    summary: "explain why a rule did not fire",
    load: (): Promise<CommandModule> => import("./why.js"),
  },
  {
    name: "repl",
    summary: "type OPS5 forms, and step through a program",
    load: (): Promise<CommandModule> => import("./repl.js"),
  },
  {
    name: "network",
    summary: "draw a program's RETE network with its work, as DOT or SVG",
    load: (): Promise<CommandModule> => import("./network.js"),
  },
  {
    name: "lab",
    summary: "edit a rule base in the browser, watch its network, and see its speed-up",
    load: (): Promise<CommandModule> => import("./lab.js"),
  },
  {
    name: "export",
    summary: "translate an OPS5 program for CLIPS",
    load: (): Promise<CommandModule> => import("./export.js"),
  },
  {
    name: "bench",
    summary: "time the bundled suite or your own rule base, alone or against CLIPS",
    load: (): Promise<CommandModule> => import("./bench.js"),
  },
  {
    name: "speedup",
    summary: "find a workload's speed-up by formula, in simulation and on threads",
    load: (): Promise<CommandModule> => import("./speedup.js"),
  },
  {
    name: "predict",
    summary: "work out the thesis's speed-up formulas for RETE, from parameters",
    load: (): Promise<CommandModule> => import("./predict.js"),
  },
  {
    name: "reproduce",
    summary: "set the thesis's published results beside ours",
    load: (): Promise<CommandModule> => import("./reproduce.js"),
  },
  {
    name: "report",
    summary: "draw saved results again, or lay several over each other",
    load: (): Promise<CommandModule> => import("./report.js"),
  },
  {
    name: "demo",
    summary: "show the workloads on the four machines and on this computer",
    load: (): Promise<CommandModule> => import("./demo.js"),
  },
  {
    name: "machines",
    summary: "list the modelled machines, or show one with the source of each number",
    load: (): Promise<CommandModule> => import("./machines.js"),
  },
  {
    name: "workloads",
    summary: "list the bundled workloads, or write one out as plain OPS5",
    load: (): Promise<CommandModule> => import("./workloads.js"),
  },
  {
    name: "neural",
    summary: "train, test and use a back-propagation net",
    load: (): Promise<CommandModule> => import("./neural.js"),
  },
  {
    name: "concept",
    summary: "search and compare concepts from a viewpoint",
    load: (): Promise<CommandModule> => import("./concept.js"),
  },
  {
    name: "logic",
    summary: "run a Prolog or Fleng program, or explain an observation",
    load: (): Promise<CommandModule> => import("./logic.js"),
  },
];
