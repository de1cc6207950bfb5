// The microcode as tables for a user.
import { counted } from "../../support/phrases.js";
import type { Machine } from "../machine.js";
import type { Listing, Routines } from "../processors/processor.js";
import { UNITS } from "./graph.js";
import {
  type Microcode,
  microcodeOf,
  type Packed,
  type PackedBlock,
  stepsOf,
  totalOf,
  wordFormatOf,
} from "./microcode.js";
import { BLOCKS, type BlockName, ROUTINES } from "./routines.js";
import { countNodes, lowerBound, type WordFormat } from "./scheduler.js";

const shown = (count: number): number => Number(count.toPrecision(3));

function summaryOf(microcode: Microcode, format: WordFormat): Listing {
  const priced = Object.entries(ROUTINES).filter(([, routine]) => Object.keys(routine).length > 0);
  const rows = priced.map(([operation, routine]) => {
    const total = (count: (block: Packed) => number): number =>
      shown(totalOf(routine, microcode, count));
    const blocks = Object.entries(routine).map(([name, times]) =>
      times === 1 ? name : `${times} × ${name}`,
    );
    return [
      operation,
      ...UNITS.map((unit) => total(({ graph }) => countNodes(graph, unit))),
      shown(stepsOf(routine, microcode)),
      total(({ graph }) => lowerBound(graph, format)),
      blocks.join(", "),
    ];
  });
  return {
    title:
      "Each operation is an assumed routine of blocks, and takes a step for each word that they are packed into. No packing could go below the bound.",
    head: ["operation", "ALU", "memory", "tests", "steps", "bound", "blocks"],
    rows,
  };
}

function listingOf(name: string, { graph, words, passes }: PackedBlock): Listing {
  const { what, unrolled } = BLOCKS[name as BlockName];
  const loop = unrolled ? `, unrolled into ${counted(passes, "pass", "passes")}` : "";
  const rows = words.flatMap((word, step) => {
    const nodes = word.map((at) => graph.nodes[at]);
    const columns = UNITS.map((unit) => nodes.filter((node) => node.unit === unit));
    const length = Math.max(...columns.map((column) => column.length));
    return Array.from({ length }, (_, row) => [
      row === 0 ? step + 1 : "",
      ...columns.map((column) => column[row]?.text ?? ""),
    ]);
  });
  return {
    title: `${name} (assumed${loop}): ${what}.`,
    head: ["step", "ALUs", "memory", "branch"],
    rows,
  };
}

export function listRoutines(numbers: Machine["numbers"]): Routines {
  const microcode = microcodeOf(numbers);
  return {
    summary: summaryOf(microcode, wordFormatOf(numbers)),
    listings: Object.entries(microcode).map(([name, block]) => listingOf(name, block)),
  };
}
