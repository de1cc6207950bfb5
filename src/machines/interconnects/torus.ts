// A step carries one value of any width. A message to a PE that is no neighbour is stored and
// forwarded along its row and then its column.
import { MICROSECONDS, type NumberRules } from "../numbers.js";
import type { Parcel } from "../simulator/parcel.js";
import { distance, nextHop } from "./grid.js";
import {
  carryByTree,
  type Fabric,
  type Interconnect,
  type InterconnectKind,
  Resources,
  type Transfer,
} from "./interconnect.js";

const NUMBERS: NumberRules = {
  "torus.step": { unit: MICROSECONDS, meaning: "passing one value to a neighbour" },
};

/** The ideal array of Yukawa's 4.5: in one step every PE can pass one value to one neighbour. */
class Torus implements Interconnect {
  private readonly step: number;
  private readonly outlets: Resources;

  constructor(private readonly fabric: Fabric) {
    this.step = fabric.seconds("torus.step");
    this.outlets = new Resources(fabric.size);
  }

  carry(parcel: Parcel): void {
    carryByTree(this.fabric, parcel, this.transfer);
  }

  hops(from: number, to: number): number {
    return distance(this.fabric.shape, from, to);
  }

  private readonly transfer: Transfer = (
    from: number,
    to: number,
    parcel: Parcel,
    done: () => void,
  ): void => {
    const { fabric } = this;
    const next = nextHop(fabric.shape, from, to);
    const end = this.outlets.use(from, fabric.now, parcel.values * this.step);
    fabric.at(end, next === to ? done : (): void => this.transfer(next, to, parcel, done));
  };
}

export const TORUS: InterconnectKind = { numbers: NUMBERS, medium: "links", Model: Torus };
