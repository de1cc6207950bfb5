// Four ways to join PEs to one memory. Addresses are not followed: an access goes to any bank alike.
import type { NumberRule, NumberRules } from "../numbers.js";
import { type Design, duration, type Numbers, secondsOf, WORD_BITS } from "./design.js";
import { type Layout, PRIVATE } from "./layout.js";

const several = (unit: string, meaning: string): NumberRule => ({
  unit,
  meaning,
  least: 1,
  most: 64,
  whole: true,
});

const BANK_TIMES: NumberRules = {
  "bank.read": duration("a read in a bank"),
  "bank.write": duration("a write in a bank"),
};
const BANKS: NumberRules = { banks: several("banks", "parts of the memory that work at once") };
const TRANSFER: NumberRules = { "bus.transfer": duration("one transfer on a bus to the memory") };
const BUFFER: NumberRules = {
  "write.buffer": {
    ...several("writes", "how many a PE may have under way while it works on"),
    least: 0,
    otherwise: [3, "the usual size in Furuya's model"],
  },
};

/** Furuya's thesis, 3.2: a read goes to a bank and back over the bus, and a write the other way. */
export function busAndBanks(
  banks: number,
  seconds: { transfer: number; read: number; write: number },
  writeBuffer: number,
): Layout {
  const bus = { at: "bus", seconds: seconds.transfer } as const;
  return {
    counts: { bus: 1, banks },
    read: [{ at: "banks", seconds: seconds.read }, bus],
    write: [bus, { at: "banks", seconds: seconds.write }],
    writeBuffer,
  };
}

const timesOf = (numbers: Numbers): Parameters<typeof busAndBanks>[1] => ({
  transfer: secondsOf(numbers, "bus.transfer"),
  read: secondsOf(numbers, "bank.read"),
  write: secondsOf(numbers, "bank.write"),
});

export const MEMORY_BUS: Design = {
  numbers: { ...BANKS, ...BANK_TIMES, ...TRANSFER, ...BUFFER },
  layout: (numbers: Numbers): Layout =>
    busAndBanks(numbers.banks.value, timesOf(numbers), numbers["write.buffer"].value),
};

/**
 * PPS-1: each PE has its own bus, with one access on it at a time, and each bank arbitrates. Left
 * out: that a PE runs on until it needs the data, and the byte-wide bus between the PEs.
 */
export const CROSSBAR: Design = {
  numbers: { ...BANKS, ...BANK_TIMES, ...TRANSFER },
  layout(numbers: Numbers): Layout {
    const { transfer, read, write } = timesOf(numbers);
    return {
      counts: { bus: PRIVATE, banks: numbers.banks.value },
      read: [
        { at: "banks", seconds: read },
        { at: "bus", seconds: transfer },
      ],
      write: [{ at: "banks", seconds: write }],
      writeBuffer: 0,
    };
  },
};

/**
 * Furuya's thesis, 5.3 and 5.4: each PE reads a copy of its own. A write goes to all copies over the
 * bus of its part of the memory, and holds up the reads of that part.
 */
export function replicated(buses: number, seconds: { read: number; write: number }): Layout {
  return {
    counts: { bus: buses, banks: PRIVATE },
    read: [
      { at: "bus", seconds: 0 },
      { at: "banks", seconds: seconds.read },
    ],
    write: [{ at: "bus", seconds: seconds.write }],
    writeBuffer: 0,
  };
}

export const REPLICATED: Design = {
  numbers: {
    "write.buses": several(
      "buses",
      "that carry writes to all copies, each for a part of the memory",
    ),
    ...BANK_TIMES,
  },
  layout: (numbers: Numbers): Layout =>
    replicated(numbers["write.buses"].value, {
      read: secondsOf(numbers, "bank.read"),
      write: secondsOf(numbers, "bank.write"),
    }),
};

/**
 * PIE-II: a fetch holds the bus for its address and then for its words, and goes before any packet
 * of writes. No fetch waits for a bank, so the banks are not modelled, and nor is reclamation.
 */
export const HELD_BUS: Design = {
  numbers: {
    ...TRANSFER,
    ...BUFFER,
    "cache.entries": {
      unit: "fetches",
      meaning: "what a PE's cache holds",
      most: 1e9,
      whole: true,
    },
  },
  layout(numbers: Numbers): Layout {
    const words = Math.ceil(numbers["access.bits"].value / WORD_BITS);
    const seconds = (1 + words) * secondsOf(numbers, "bus.transfer");
    return {
      counts: { bus: 1, banks: PRIVATE },
      read: [{ at: "bus", seconds }],
      write: [{ at: "bus", seconds, yields: true }],
      writeBuffer: numbers["write.buffer"].value,
    };
  },
  cacheEntries: (numbers: Numbers): number => numbers["cache.entries"].value,
};
