import { OPERATIONS, type Operation, type Search, SHARING_OPERATIONS } from "./port.js";

/** The name of this computer, whose figures are measured rather than simulated. */
export const HOST = "host";

/** The most PEs that a simulation takes. */
export const MAX_PES = 4096;
export const MAX_THREADS = 64;

export const STATUSES = ["published", "assumed", "fitted"] as const;
type Status = (typeof STATUSES)[number];

/** One number of a machine, and where it comes from. */
export interface MachineNumber {
  readonly value: number;
  readonly unit: string;
  readonly meaning: string;
  readonly status: Status;
  /** The publication, the reason for the assumption, or what the number was fitted to. */
  readonly source: string;
}

/** What messages travel on: many links at once, one bus that all hear, or memory that all read. */
export type Medium = "links" | "shared-bus" | "memory";

/** A modelled machine. Plain data, so it can be sent to a worker. */
export interface Machine {
  readonly name: string;
  readonly description: string;
  /** How many PEs it had. More may be simulated, as an extrapolation. */
  readonly pes: number;
  /** Of one PE. */
  readonly memoryBytes: number;
  /** The names of its two parts' entries. To choose by, there are the facts below. */
  readonly network: string;
  readonly processor: string;
  readonly medium: Medium;
  /** Whether all PEs follow one instruction stream. */
  readonly lockStep: boolean;
  /** The searches that its processors have hardware for, if any. */
  readonly searches?: readonly Search[];
  /** The time that one PE takes for one operation of no known shape. */
  readonly seconds: Readonly<Record<Operation, number>>;
  /** The default scheme of each family of workloads: "rules", "neural", "concepts". */
  readonly schemes: Readonly<Record<string, string>>;
  /** Everything that the fields above and the two parts are worked out from, by its `--set` name. */
  readonly numbers: Readonly<Record<string, MachineNumber>>;
}

const ARITHMETIC: readonly Operation[] = [
  "integer",
  "load",
  "floatAdd",
  "floatMultiply",
  "floatDivide",
];

/** The time of each operation while `pes` PEs run. Threads slow each other down. */
export function secondsWith({ seconds, numbers }: Machine, pes: number): Machine["seconds"] {
  if (pes === 1 || !numbers.crowding) return seconds;
  const crowdingOf = (operation: Operation): number => {
    if (SHARING_OPERATIONS.includes(operation)) return 1;
    const own = ARITHMETIC.includes(operation) ? numbers["crowding.arithmetic"] : undefined;
    return (own ?? numbers.crowding).value;
  };
  const prices = OPERATIONS.map((one) => [one, seconds[one] * crowdingOf(one)]);
  return Object.fromEntries(prices);
}

/** Why a machine cannot take a workload that makes these searches. */
export function searchRefusal(
  { searches }: Machine,
  made: readonly Search[] = [],
): string | undefined {
  if (!searches || searches.some((search) => made.includes(search))) return undefined;
  return `It is built for ${searches.join(" and ")}, and this workload has none.`;
}

/** A grid of PEs. A PE's rank is row × columns + column. */
export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** The grid of exactly `pes` PEs that is nearest to a square, with no more rows than columns. */
export function squarestShape(pes: number): Shape {
  let rows = Math.floor(Math.sqrt(pes));
  while (pes % rows !== 0) rows--;
  return { rows, columns: pes / rows };
}

/** The ways in which a run goes beyond the real machine, as phrases for a report. */
export function extrapolations(machine: Machine, pes: number, bytesPerPe: number = 0): string[] {
  const megabytes = (bytes: number): string => `${Number((bytes / 2 ** 20).toPrecision(3))} MB`;
  const found: string[] = [];
  if (pes > machine.pes)
    found.push(`${machine.name} has only ${machine.pes} ${machine.pes === 1 ? "PE" : "PEs"}`);
  if (bytesPerPe > machine.memoryBytes) {
    found.push(`a PE needs ${megabytes(bytesPerPe)} and has ${megabytes(machine.memoryBytes)}`);
  }
  return found;
}
