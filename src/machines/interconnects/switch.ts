// Messages queue at the sender's link and at the receiver's.
import { MICROSECONDS, type NumberRules } from "../numbers.js";
import type { Parcel } from "../simulator/parcel.js";
import {
  carryByTree,
  type Fabric,
  type Interconnect,
  type InterconnectKind,
  Resources,
  type Transfer,
} from "./interconnect.js";

const NUMBERS: NumberRules = {
  "link.word": { unit: MICROSECONDS, meaning: "one word on a link" },
  "link.header": { unit: "words", meaning: "framing added to each message" },
  "switch.latency": { unit: MICROSECONDS, meaning: "delay of the adapters and the switch" },
};

/** A store-and-forward switch that never blocks, with one full-duplex link to each PE. */
class Switch implements Interconnect {
  private readonly word: number;
  private readonly header: number;
  private readonly latency: number;
  private readonly uplinks: Resources;
  private readonly downlinks: Resources;

  constructor(private readonly fabric: Fabric) {
    this.word = fabric.seconds("link.word");
    this.header = fabric.machine.numbers["link.header"].value;
    this.latency = fabric.seconds("switch.latency");
    this.uplinks = new Resources(fabric.size);
    this.downlinks = new Resources(fabric.size);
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
    const { fabric } = this;
    const seconds = (this.header + words) * this.word;
    fabric.at(this.uplinks.use(from, fabric.now, seconds) + this.latency, () =>
      fabric.at(this.downlinks.use(to, fabric.now, seconds), done),
    );
  };
}

export const SWITCH: InterconnectKind = { numbers: NUMBERS, medium: "links", Model: Switch };
