import { InvalidArgumentError } from "commander";
import { countsAdvice, parseCounts } from "../support/counts.js";

/** A parser for an option that takes a whole number. */
export function wholeNumber(least: number, most: number = 2 ** 53): (text: string) => number {
  return (text: string): number => {
    const value = /^\s*\d+\s*$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    const range = most === 2 ** 53 ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

/** The parser of every --seed. */
export const seedNumber: (text: string) => number = wholeNumber(0, 2 ** 32 - 1);

/** A parser for an option that takes any number. An error shows the example. */
export function decimal(example: number): (text: string) => number {
  return (text: string): number => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value)) return value;
    throw new InvalidArgumentError(`Give a number, such as ${example}.`);
  };
}

/** A parser for an option that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A parser for a list such as "a,b". The option may also be given several times. */
export function nameList(text: string, earlier: string[] = []): string[] {
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("Give names with commas between them.");
  return [...new Set([...earlier, ...names])];
}

/** A parser for counts such as "1-10,16", which gives each once and in order. */
export function countList(most: number): (text: string, earlier?: number[]) => number[] {
  return (text: string, earlier: number[] = []): number[] => {
    const counts = parseCounts([...earlier, text].join(), most);
    if (counts) return counts;
    throw new InvalidArgumentError(countsAdvice(most));
  };
}
