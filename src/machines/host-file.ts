// The machine file of a real machine: this computer, or a cluster.
import { writeWhole } from "../support/write-whole.js";
import { FORMAT_VERSION, type MachineFile, type NumberEntry } from "./file-format.js";
import { machineFrom } from "./load.js";
import { HOST, type Machine } from "./machine.js";
import type { Operation } from "./port.js";

/** What a calibration found, in seconds. What is left out keeps its assumed value. */
export interface SharedMemoryCosts {
  readonly operations: Partial<Record<Operation, number>>;
  /** The processor's time at each end, for a message and for each word; and the time between. */
  readonly messages?: { readonly message: number; readonly word: number; readonly latency: number };
  /** The factors by which threads slow each other down. */
  readonly crowding?: Partial<Record<keyof typeof CROWDING_NUMBERS, number>>;
}

export interface Computer {
  /** The host, unless given. */
  readonly name?: string;
  readonly description: string;
  /** How the costs were measured. It becomes each one's source. */
  readonly method: string;
  /** Whether other programs took cores meanwhile. */
  readonly wasBusy?: boolean;
  readonly pes: number;
  readonly memoryBytes: number;
}

const CROWDING_NUMBERS = {
  matching: "crowding",
  arithmetic: "crowding.arithmetic",
} as const;

const BUSY = ", timed while other programs ran";

export function wasTimedWhileBusy({ description }: Machine): boolean {
  return description.endsWith(BUSY);
}

function hostFile(computer: Computer, costs: SharedMemoryCosts): MachineFile {
  const { operations, messages, crowding = {} } = costs;
  const fitted = (value: number): NumberEntry => ({
    value: Number(Math.max(0, value).toPrecision(4)),
    status: "fitted",
    source: computer.method,
  });
  const assumed = (value: number, source: string): NumberEntry => ({
    value,
    status: "assumed",
    source,
  });
  const reported = "reported by the operating system";
  const numbers: Record<string, NumberEntry> = {
    pes: assumed(computer.pes, reported),
    memory: assumed(Math.ceil(computer.memoryBytes / 2 ** 20), reported),
    mips: assumed(1000, "a unit: an instruction stands for 1 ns"),
    latency: messages
      ? fitted(messages.latency * 1e6)
      : assumed(1, "usual between threads; one core has no messages to time"),
  };
  for (const [kind, factor] of Object.entries(crowding)) {
    numbers[CROWDING_NUMBERS[kind as keyof typeof CROWDING_NUMBERS]] = fitted(factor);
  }
  for (const [operation, seconds] of Object.entries(operations)) {
    numbers[`instructions.${operation}`] = fitted(seconds * 1e9);
  }
  for (const end of messages ? ["send", "receive"] : []) {
    numbers[`${end}.message`] = fitted((messages?.message ?? 0) * 1e9);
    numbers[`${end}.word`] = fitted((messages?.word ?? 0) * 1e9);
  }
  return {
    version: FORMAT_VERSION,
    name: computer.name ?? HOST,
    description: computer.description + (computer.wasBusy ? BUSY : ""),
    network: "shared-memory",
    schemes: { rules: "twin" },
    numbers,
  };
}

/** Two threads with these costs, to try them out. */
export function machineWith(costs: SharedMemoryCosts): Machine {
  return machineFrom(hostFile({ description: "", method: "", pes: 2, memoryBytes: 1 }, costs));
}

export function writeHostFile(file: string, computer: Computer, costs: SharedMemoryCosts): void {
  writeWhole(file, `${JSON.stringify(hostFile(computer, costs), null, 2)}\n`);
}
