// The sender's CPU goes on during a transfer, and each receiver is interrupted. There is one buffer
// for each sender and receiver, and the sender waits until the receiver has emptied it. A barrier
// is a one-word broadcast from each PE and then one interrupt. A reduction goes straight to PE 0.
import type { Machine } from "../machine.js";
import { communicationSeconds, MICROSECONDS, type NumberRules } from "../numbers.js";
import type { Parcel } from "../simulator/parcel.js";
import type { Volume } from "../timeline.js";
import type { Fabric, Interconnect, InterconnectKind } from "./interconnect.js";

const NUMBERS: NumberRules = {
  "bus.setup": { unit: MICROSECONDS, meaning: "winning the bus and addressing a transfer" },
  "bus.word": { unit: MICROSECONDS, meaning: "one word on the bus" },
};

/** How long some messages hold a machine's bus. */
export function busSeconds(machine: Machine, { messages, words }: Volume): number {
  const setup = communicationSeconds(machine, "bus.setup");
  return messages * setup + words * communicationSeconds(machine, "bus.word");
}

interface BusRequest {
  readonly from: number;
  readonly seconds: number;
  readonly done: () => void;
}

/** Presto's bus (Yukawa, 3.3.3): one DMA transfer at a time, to one PE or to many. */
class Bus implements Interconnect {
  readonly gathersDirectly = true;
  private readonly setup: number;
  private readonly word: number;
  /** In falling order of rank, so the next to be granted is last. */
  private readonly requests: BusRequest[] = [];
  private busy = false;
  /** By sender, then by receiver: when the one buffer between the two is free again. */
  private readonly bufferFreeAt: Float64Array[] = [];

  constructor(private readonly fabric: Fabric) {
    this.setup = fabric.seconds("bus.setup");
    this.word = fabric.seconds("bus.word");
  }

  readyAt({ from, to }: Parcel): number {
    const freeAt = this.buffersOf(from);
    return to.reduce((latest, receiver) => Math.max(latest, freeAt[receiver]), 0);
  }

  carry(parcel: Parcel): void {
    const { from, to, words } = parcel;
    const freeAt = this.buffersOf(from);
    for (const receiver of to) freeAt[receiver] = Number.POSITIVE_INFINITY;
    this.request(from, words, () => {
      for (let at = 0; at < to.length; at++) freeAt[to[at]] = this.fabric.arrive(parcel, at);
      this.fabric.retry(from);
    });
  }

  signal(from: number, done: () => void): void {
    this.request(from, 1, done);
  }

  private buffersOf(sender: number): Float64Array {
    this.bufferFreeAt[sender] ??= new Float64Array(this.fabric.size);
    return this.bufferFreeAt[sender];
  }

  private request(from: number, words: number, done: () => void): void {
    const place = this.requests.findLastIndex((other) => other.from > from) + 1;
    this.requests.splice(place, 0, { from, seconds: this.setup + words * this.word, done });
    if (this.busy) return;
    this.busy = true;
    this.fabric.afterThisInstant(this.grant);
  }

  /** The daisy chain gives the bus to the lowest PE that wants it. */
  private readonly grant = (): void => {
    const request = this.requests.pop();
    this.busy = request !== undefined;
    if (!request) return;
    this.fabric.at(this.fabric.now + request.seconds, () => {
      request.done();
      this.fabric.afterThisInstant(this.grant);
    });
  };
}

export const BUS: InterconnectKind = { numbers: NUMBERS, medium: "shared-bus", Model: Bus };
