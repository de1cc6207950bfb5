import { readFileSync } from "node:fs";
import { availableParallelism, hostname } from "node:os";
import { sumOf } from "../../support/statistics.js";
import type { Placement } from "../runtime.js";
import type { Mpi } from "./library.js";

const RECORD_BYTES = 2048;
const TICKS_PER_SECOND = 100;

interface Seat {
  name: string;
  pid: number;
  cores: number;
  /** The cores that the launcher lets this rank use, as a mask in hexadecimal. Only on Linux. */
  allowed?: string;
}

function allowedCores(): string | undefined {
  try {
    const status = readFileSync("/proc/self/status", "utf8");
    return /^Cpus_allowed:\s*(\S+)/m.exec(status)?.[1].replaceAll(",", "");
  } catch {
    return undefined;
  }
}

/** Ranks that are each bound to a core have those cores between them. */
function coresOf(seats: readonly Seat[]): number {
  if (seats.every(({ allowed }) => allowed === seats[0].allowed)) return seats[0].cores;
  const mask = seats.reduce((all, { allowed = "0" }) => all | BigInt(`0x${allowed}`), 0n);
  return mask.toString(2).replaceAll("0", "").length;
}

/** A process's CPU time, where Linux tells it, and otherwise 0. */
function secondsOf({ pid }: Seat): number {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
    const [user, system] = fields.slice(11, 13).map(Number);
    return (user + system) / TICKS_PER_SECOND;
  } catch {
    return 0;
  }
}

interface Surroundings {
  placement: Placement;
  /** Whether each rank on this computer has a core. */
  coreEach: boolean;
  neighbourSeconds(): number;
}

/** Finds where the launcher has put the ranks. All of them must ask at once. */
export function lookAround(mpi: Mpi): Surroundings {
  const own: Seat = {
    name: hostname(),
    pid: process.pid,
    cores: availableParallelism(),
    allowed: allowedCores(),
  };
  const record = Buffer.alloc(RECORD_BYTES, " ");
  record.write(JSON.stringify(own));
  const records = mpi.allGather(record);
  const seats: Seat[] = Array.from({ length: mpi.size }, (_, rank) =>
    JSON.parse(records.toString("utf8", rank * RECORD_BYTES, (rank + 1) * RECORD_BYTES)),
  );
  const seatsOn = (name: string): Seat[] => seats.filter((seat) => seat.name === name);
  const computers = [...new Set(seats.map(({ name }) => name))].map((name) => ({
    name,
    pes: seatsOn(name).length,
    cores: coresOf(seatsOn(name)),
  }));
  const here = seatsOn(own.name);
  const neighbours = here.filter(({ pid }) => pid !== own.pid);
  return {
    placement: { software: mpi.version(), computers },
    coreEach: here.length <= coresOf(here),
    neighbourSeconds: (): number => sumOf(neighbours, secondsOf),
  };
}
