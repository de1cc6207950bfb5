// After each lock-step, its messages move one kind after the other:
// - Those that go the same way and as far go together over the mesh, or through the front end.
// - For a broadcast, the front end reads each word and broadcasts it.
// - A minimum, a maximum or a barrier takes the OR bus, a bit at a time.
// - A sum is made by shifts and additions along the rows and columns.
// SM-1's prices treat single precision as double, and an integer multiplication as an addition.
import type { Machine, Shape } from "../machine.js";
import {
  communicationSeconds,
  MICROSECONDS,
  type NumberRule,
  type NumberRules,
  PER_SECOND,
  TINY,
} from "../numbers.js";
import type { Meeting } from "../simulator/meeting.js";
import type { Parcel } from "../simulator/parcel.js";
import { displacement, distance } from "./grid.js";
import type { InterconnectKind, LockStepInterconnect } from "./interconnect.js";

const rate = (meaning: string): NumberRule => ({ unit: PER_SECOND, meaning, least: TINY });

const NUMBERS: NumberRules = {
  "mesh.bit": { unit: MICROSECONDS, meaning: "one bit to a neighbour" },
  "orBus.bit": { unit: MICROSECONDS, meaning: "one bit on the OR bus" },
  "frontEnd.read": rate("the front end reading one PE's word"),
  "frontEnd.write": rate("the front end writing one PE's word"),
  "frontEnd.broadcast": rate("the front end broadcasting a word"),
};

const WORD_BITS = 32;
const VALUE_BITS = 64;

/** The messages of one step that go the same way and as far. */
interface Shift {
  readonly hops: number;
  readonly wordsBySender: Map<number, number>;
}

/** SM-1's bit-serial mesh closed into a torus, its OR bus and its front end. */
class Mesh implements LockStepInterconnect {
  private readonly meshBit: number;
  private readonly orBusBit: number;
  private readonly read: number;
  private readonly write: number;
  private readonly broadcast: number;

  constructor(
    private readonly machine: Machine,
    private readonly shape: Shape,
  ) {
    this.meshBit = communicationSeconds(machine, "mesh.bit");
    this.orBusBit = communicationSeconds(machine, "orBus.bit");
    this.read = communicationSeconds(machine, "frontEnd.read");
    this.write = communicationSeconds(machine, "frontEnd.write");
    this.broadcast = communicationSeconds(machine, "frontEnd.broadcast");
  }

  hops(from: number, to: number): number {
    return distance(this.shape, from, to);
  }

  /** The time to move one step's messages: shifts and broadcasts, one after the other. */
  moveSeconds(parcels: readonly Parcel[]): number {
    const shifts = new Map<number, Shift>();
    let seconds = 0;
    for (const { from, to, words: length, isBroadcast } of parcels) {
      // Even an empty message has to be noticed.
      const words = Math.max(1, length);
      if (isBroadcast) {
        seconds += words * (this.read + this.broadcast);
        continue;
      }
      const [down, right] = displacement(this.shape, from, to[0]);
      const way = down * 2 * this.shape.columns + right;
      const shift = shifts.get(way) ?? { hops: this.hops(from, to[0]), wordsBySender: new Map() };
      shifts.set(way, shift);
      shift.wordsBySender.set(from, (shift.wordsBySender.get(from) ?? 0) + words);
    }
    for (const shift of shifts.values()) seconds += this.shiftSeconds(shift);
    return seconds;
  }

  /** The OR bus finds a minimum or a maximum bit by bit. It cannot add, so sums use the mesh. */
  meetingSeconds(kind: Meeting["kind"], values: number): number {
    if (kind === "barrier") return this.orBusBit;
    if (kind !== "sum") return values * VALUE_BITS * this.orBusBit;
    const { rows, columns } = this.shape;
    const additions = Math.ceil(Math.log2(rows)) + Math.ceil(Math.log2(columns));
    const shifting = (rows - 1 + columns - 1) * VALUE_BITS * this.meshBit;
    return values * (shifting + additions * this.machine.seconds.floatAdd);
  }

  /** All at once over the mesh, or word by word through the front end if that is quicker. */
  private shiftSeconds({ hops, wordsBySender }: Shift): number {
    const lengths = [...wordsBySender.values()];
    const total = lengths.reduce((sum, words) => sum + words, 0);
    const overMesh = hops * Math.max(...lengths) * WORD_BITS * this.meshBit;
    return Math.min(overMesh, total * (this.read + this.write));
  }
}

export const SIMD_MESH: InterconnectKind = {
  numbers: NUMBERS,
  medium: "links",
  machineKind: "lock-step",
  lockStep: true,
  Model: Mesh,
};
