// To add a rule base:
// 1. Make a folder workloads/NAME/, with the rules in NAME.ops if they are fixed.
// 2. In generate.ts, export `generate(size, seed)`, which returns a `Problem`. Draw every random
//    choice from `new Random(seed)`. Import nothing from src/ but src/support.
// 3. In check.ts, work out the answer another way than the rules do.
// 4. Add an entry to `WORKLOADS` in catalogue.ts.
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
  /** For a program that leaves its answer in working memory: rules that write it after the run. */
  report?: string;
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

/** What is wrong with the lines that start with `word`, which must be `expected` in any order. */
export function compareLines(
  word: string,
  expected: readonly (readonly (string | number)[])[],
  lines: string[][],
): string | undefined {
  const wanted = new Map<string, number>();
  for (const values of expected) {
    const text = values.join(" ");
    wanted.set(text, (wanted.get(text) ?? 0) + 1);
  }
  for (const values of linesAfter(word, lines)) {
    const text = values.join(" ");
    const left = wanted.get(text);
    if (!left) return `"${word} ${text}" is ${left === 0 ? "given too often" : "wrong"}`;
    wanted.set(text, left - 1);
  }
  for (const [text, left] of wanted) if (left > 0) return `"${word} ${text}" is missing`;
  return undefined;
}

export function listOf<Item>(count: number, item: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => item(index));
}

export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
