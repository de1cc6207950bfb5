// A program as the laboratory holds it. The command, the page and its workers all pass this around.
import type { FactOptions } from "../ops5/data/parse-facts.js";
import type { Program } from "../ops5/start.js";

export interface WorkFile {
  name: string;
  text: string;
  /** `commands` is what `-e` gives. An `included` file is read only by `load` or `openfile`. */
  kind: "rules" | "facts" | "commands" | "included";
}

export interface WorkOptions
  extends FactOptions,
    Pick<Program, "strategy" | "maxCycles" | "integerDivision"> {
  matchLimit?: number;
}

/** A module of external functions. It is always one of the page's own files, and never comes from a link. */
export interface Functions {
  /** Its name on the command line. */
  name: string;
  /** The example that it belongs to, or none for that of the program that `lab` was given. */
  example?: string;
}

export interface Work {
  title: string;
  files: WorkFile[];
  options: WorkOptions;
  functions?: Functions;
  /** Its name, such as "manners:16", as long as it is a bundled rule base that nobody has changed. */
  bundled?: string;
}

/** What the page offers. scripts/lab.js writes it. */
export interface Catalogue {
  version: string;
  examples: { name: string; summary: string }[];
  machines: { name: string; description: string }[];
  schemes: string[];
  /** Those under which each node has its own PEs. */
  partitions: string[];
}

export const CATALOGUE_FILE = "catalogue.json";
export const MACHINES_FILE = "machines.json";
/** The program that `lab` was given, or null. */
export const GIVEN_FILE = "program.json";

const stemOf = (example: string): string => `examples/${example.replace(/[^a-z0-9]/g, "-")}`;

export const exampleFile = (example: string): string => `${stemOf(example)}.json`;

export function functionsFile({ example }: Functions): string {
  return example === undefined ? "program-functions.js" : `${stemOf(example)}.js`;
}
