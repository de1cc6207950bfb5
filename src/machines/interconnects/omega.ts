// PIE64 has two networks of 4×4 switches. A message of n words takes 27 + n clocks, and holds every
// link of its path for 25 + n. It takes the network whose path is clear first, and waits if neither
// is. A unit sends one message at a time.
import { MICROSECONDS, type NumberRules } from "../numbers.js";
import type { Parcel } from "../simulator/parcel.js";
import {
  carryByTree,
  type Fabric,
  type Interconnect,
  type InterconnectKind,
  type Transfer,
} from "./interconnect.js";

const NUMBERS: NumberRules = {
  "omega.networks": {
    unit: "networks",
    meaning: "identical networks side by side",
    least: 1,
    most: 16,
    whole: true,
  },
  "omega.radix": { unit: "ports", meaning: "inputs of a switch", least: 2, most: 64, whole: true },
  "omega.clock": { unit: MICROSECONDS, meaning: "one network clock, which moves one word" },
  "omega.sender": { unit: "clocks", meaning: "a message's time at its sender, beside its words" },
  "omega.held": { unit: "clocks", meaning: "how long its circuit is held, beside its words" },
};

/** A transfer that waits for its sender's network processor. */
interface Pending {
  readonly to: number;
  readonly words: number;
  readonly done: () => void;
  next?: Pending;
}

/** PIE64's circuit-switched omega networks. A transfer holds every link of its path at once. */
class Omega implements Interconnect {
  private readonly radix: number;
  private readonly clock: number;
  private readonly senderClocks: number;
  private readonly heldClocks: number;
  private readonly stages: number = 1;
  private readonly ports: number;
  /** For each network, when each link that leaves each stage is free. */
  private readonly networks: Float64Array[];
  /** The last in each sender's line of transfers, while it has any. */
  private readonly lastInLine: (Pending | undefined)[] = [];

  constructor(private readonly fabric: Fabric) {
    const { numbers, pes } = fabric.machine;
    this.radix = numbers["omega.radix"].value;
    this.clock = fabric.seconds("omega.clock");
    this.senderClocks = numbers["omega.sender"].value;
    this.heldClocks = numbers["omega.held"].value;
    while (this.radix ** this.stages < Math.max(pes, fabric.size)) this.stages++;
    this.ports = this.radix ** this.stages;
    this.networks = Array.from(
      { length: numbers["omega.networks"].value },
      () => new Float64Array(this.stages * this.ports),
    );
  }

  carry(parcel: Parcel): void {
    carryByTree(this.fabric, parcel, this.transfer);
  }

  private readonly transfer: Transfer = (
    from: number,
    to: number,
    { words }: Parcel,
    done: () => void,
  ): void => {
    const pending: Pending = { to, words, done, next: undefined };
    const last = this.lastInLine[from];
    this.lastInLine[from] = pending;
    if (last) last.next = pending;
    else this.connect(from, pending);
  };

  /** Each stage shifts one digit of the sender's number out and one of the receiver's in. */
  private path(from: number, to: number): number[] {
    const links: number[] = [];
    for (let stage = 0, link = from, place = this.ports; stage < this.stages; stage++) {
      place /= this.radix;
      link = ((link * this.radix) % this.ports) + (Math.floor(to / place) % this.radix);
      links.push(stage * this.ports + link);
    }
    return links;
  }

  private connect(from: number, pending: Pending): void {
    const path = this.path(from, pending.to);
    let start = Number.POSITIVE_INFINITY;
    let chosen = this.networks[0];
    for (const freeAt of this.networks) {
      const clearAt = path.reduce((time, link) => Math.max(time, freeAt[link]), this.fabric.now);
      if (clearAt >= start) continue;
      start = clearAt;
      chosen = freeAt;
    }
    for (const link of path) chosen[link] = start + (this.heldClocks + pending.words) * this.clock;
    this.fabric.at(start + (this.senderClocks + pending.words) * this.clock, () => {
      if (pending.next) this.connect(from, pending.next);
      else this.lastInLine[from] = undefined;
      pending.done();
    });
  }
}

export const OMEGA: InterconnectKind = { numbers: NUMBERS, medium: "links", Model: Omega };
