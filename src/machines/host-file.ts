import { join } from "node:path";
import envPaths from "env-paths";
import { writeWhole } from "../support/write-whole.js";
import { FORMAT_VERSION, type MachineFile, type NumberEntry } from "./file-format.js";
import { HOST } from "./machine.js";
import { OPERATIONS, type Operation } from "./port.js";

/** Where the calibrated model of this computer is kept. TWINLAB_HOST_FILE names another place. */
export function hostFilePath(): string {
  return (
    process.env.TWINLAB_HOST_FILE || join(envPaths("twinlab", { suffix: "" }).config, "host.json")
  );
}

/** What a calibration found, in seconds. */
export interface SharedMemoryCosts {
  /** "host" unless given. */
  readonly name?: string;
  readonly description: string;
  /** How the costs were measured. It becomes each one's source. */
  readonly method: string;
  readonly pes: number;
  readonly memoryBytes: number;
  /** An operation that is left out keeps its assumed count, at a nanosecond an instruction. */
  readonly operations: Partial<Record<Operation, number>>;
  readonly send: { readonly message: number; readonly word: number };
  readonly receive: { readonly message: number; readonly word: number };
  readonly latency: number;
  /** The factor by which threads slow each other down. */
  readonly crowding?: number;
  readonly schemes?: Record<string, string>;
}

/** Writes the machine file of a computer whose threads share memory. */
export function writeSharedMemoryMachine(file: string, costs: SharedMemoryCosts): void {
  const { name = HOST, description, method, schemes = { rules: "twin" } } = costs;
  const fitted = (value: number): NumberEntry => ({
    value: Number(Math.max(0, value).toPrecision(4)),
    status: "fitted",
    source: method,
  });
  const reported = "reported by the operating system";
  const numbers: Record<string, NumberEntry> = {
    pes: { value: costs.pes, status: "assumed", source: reported },
    memory: { value: Math.ceil(costs.memoryBytes / 2 ** 20), status: "assumed", source: reported },
    mips: { value: 1000, status: "assumed", source: "a unit: an instruction stands for 1 ns" },
    latency: fitted(costs.latency * 1e6),
  };
  if (costs.crowding !== undefined) numbers.crowding = fitted(costs.crowding);
  for (const operation of OPERATIONS) {
    const seconds = costs.operations[operation];
    if (seconds !== undefined) numbers[`instructions.${operation}`] = fitted(seconds * 1e9);
  }
  for (const end of ["send", "receive"] as const) {
    numbers[`${end}.message`] = fitted(costs[end].message * 1e9);
    numbers[`${end}.word`] = fitted(costs[end].word * 1e9);
  }
  const network = "shared-memory";
  const content: MachineFile = {
    version: FORMAT_VERSION,
    name,
    description,
    network,
    schemes,
    numbers,
  };
  writeWhole(file, `${JSON.stringify(content, null, 2)}\n`);
}
