// The routines as one machine's numbers pack them, and the steps that each then takes.
import { sumOf } from "../../support/statistics.js";
import type { Machine } from "../machine.js";
import { type Graph, parseGraph } from "./graph.js";
import { BLOCKS, type BlockName, LOOP_LINES, type Routine } from "./routines.js";
import { schedule, type Word, type WordFormat } from "./scheduler.js";

type Numbers = Machine["numbers"];

export interface Packed {
  readonly graph: Graph;
  readonly words: readonly Word[];
}

export interface PackedBlock extends Packed {
  /** How many passes of the block the words hold. */
  readonly passes: number;
}

export type Microcode = Readonly<Record<BlockName, PackedBlock>>;

export function wordFormatOf(numbers: Numbers): WordFormat {
  const alu = numbers.alus.value;
  const memory = Math.max(1, Math.round(alu * numbers.portsPerAlu.value));
  return {
    fields: { alu, memory, branch: numbers["branch.tests"].value },
    chaining: numbers.chaining.value === 1,
  };
}

export function pack(lines: readonly string[], numbers: Numbers): Packed {
  const steps = { multiply: numbers["steps.multiply"].value, add: numbers["steps.add"].value };
  const graph = parseGraph(lines, steps);
  return { graph, words: schedule(graph, wordFormatOf(numbers)) };
}

function unroll(lines: readonly string[], passes: number): string[] {
  const copies = Array.from({ length: passes }, (_, pass) =>
    lines.map((line) => line.replaceAll("#", String(pass + 1))),
  );
  return [...copies.flat(), ...LOOP_LINES];
}

export function microcodeOf(numbers: Numbers): Microcode {
  const packed = Object.entries(BLOCKS).map(([name, { lines, unrolled }]) => {
    const passes = unrolled ? numbers.unroll.value : 1;
    return [name, { ...pack(unrolled ? unroll(lines, passes) : lines, numbers), passes }];
  });
  return Object.fromEntries(packed);
}

/** The sum of some count over the blocks that one run of a routine passes through. */
export function totalOf(
  routine: Routine,
  microcode: Microcode,
  count: (block: Packed) => number,
): number {
  return sumOf(Object.entries(routine), ([name, times]) => {
    const block = microcode[name as BlockName];
    return (times * count(block)) / block.passes;
  });
}

export function stepsOf(routine: Routine, microcode: Microcode): number {
  return totalOf(routine, microcode, ({ words }) => words.length);
}
