// A message has a latency, and a cost per message and per word at each end. A reduction goes
// straight to PE 0. The programs are those that threads run, so a rule base puts off the same
// joins, and pays `round` for each exchange of a cycle and `packing` for each change that it
// shares. While several threads run, `crowding` is a factor on every operation, and arithmetic has
// its own.
import { MICROSECONDS, type NumberRules, operationRules, TINY } from "../numbers.js";
import { SHARING_OPERATIONS } from "../port.js";
import type { Parcel } from "../simulator/parcel.js";
import type { Fabric, Interconnect, InterconnectKind } from "./interconnect.js";

const NUMBERS: NumberRules = {
  latency: { unit: MICROSECONDS, meaning: "from writing a message until its reader sees it" },
  crowding: {
    unit: "times",
    meaning: "factor on every operation's time when more than one thread runs",
    least: TINY,
    otherwise: [1, "threads do not slow each other down"],
  },
  "crowding.arithmetic": {
    unit: "times",
    meaning: "in place of crowding, for arithmetic, loads and stores",
    least: TINY,
    optional: true,
  },
  ...operationRules(SHARING_OPERATIONS),
};

/** Threads with a queue for each pair: no contention, and a broadcast is one copy per receiver. */
class SharedMemory implements Interconnect {
  readonly gathersDirectly = true;
  private readonly latency: number;

  constructor(private readonly fabric: Fabric) {
    this.latency = fabric.seconds("latency");
  }

  carry(parcel: Parcel): void {
    const { fabric } = this;
    for (let index = 0; index < parcel.to.length; index++) {
      const written = index === 0 ? fabric.now : fabric.relay(parcel.from, parcel);
      fabric.at(written + this.latency, () => fabric.arrive(parcel, index));
    }
  }
}

export const SHARED_MEMORY: InterconnectKind = {
  numbers: NUMBERS,
  medium: "memory",
  machineKind: "real processors",
  Model: SharedMemory,
};
