import { readFileSync } from "node:fs";
import { packagePath } from "../src/support/package.js";

/** OPS5 text, with the file name that it has in messages and when written out. */
export interface WorkloadSource {
  name: string;
  text: string;
}

/** What a workload's folder makes of a size and a seed. */
export interface Problem {
  rules: string;
  /** One `make` for each initial element, in order. */
  data: string[];
  /** The path of a module of external functions. It imports nothing, so a copy works anywhere. */
  functions?: string;
  /** What is wrong with the answer in the program's output, or undefined if it is right. */
  check(lines: string[][]): string | undefined;
}

export interface Generator {
  generate(size: number, seed: number): Problem;
}

/** The text of workloads/NAME/NAME.ops. */
export function fixedRules(name: string): string {
  return readFileSync(packagePath("workloads", name, `${name}.ops`), "utf8");
}

export function make(className: string, attributes: Record<string, string | number>): string {
  let text = `(make ${className}`;
  for (const name in attributes) text += ` ^${name} ${attributes[name]}`;
  return `${text})`;
}

/** What follows `word` on each of the lines that start with it. */
export function linesAfter(word: string, lines: string[][]): string[][] {
  return lines.filter((line) => line[0] === word).map((line) => line.slice(1));
}
