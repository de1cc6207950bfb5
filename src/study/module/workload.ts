// What a user's own parallel program exports. These types are public.
import type { Port as MachinePort, Operation, Wait } from "../../machines/port.js";

/** All that one processor sees of the machine. */
export type Port = Omit<MachinePort, "pause">;

/** A machine's costs in seconds, each on an otherwise silent machine. */
export interface Costs {
  work(operation: Operation, count: number): number;
  /** From the start of sending so many bytes to a neighbour until it has them. */
  message(bytes: number): number;
  /** The same until all others have them. */
  broadcast(bytes: number): number;
  /** A reduction of one value. */
  reduce(): number;
}

export interface Workload<Answer = unknown> {
  /** The file's name, if this is left out. */
  title?: string;
  /** What one processor does. Rank 0's result is the answer, which must not depend on `port.size`. */
  processor(port: Port, options: { seed: number }): Wait<Answer>;
  /** The speed-up that you expect on so many PEs. */
  formula?(pes: number, costs: Costs): number;
  /** By what part fractions in the answer may differ: 1e-9, or 1e-4 in a Float32Array. */
  tolerance?: number;
}
