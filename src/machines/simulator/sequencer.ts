import type { Parcel } from "./parcel.js";

/** Keeps each sender's messages in order where an interconnect lets one overtake another. */
export class Sequencer {
  /** By sender, then by receiver. */
  private readonly sent: Int32Array[] = [];
  private readonly delivered: Int32Array[] = [];
  private readonly early = new Map<number, Parcel>();

  constructor(
    private readonly size: number,
    private readonly deliver: (parcel: Parcel, to: number) => void,
  ) {}

  number(parcel: Parcel): void {
    this.sent[parcel.from] ??= new Int32Array(this.size);
    this.delivered[parcel.from] ??= new Int32Array(this.size);
    const sent = this.sent[parcel.from];
    parcel.turns = parcel.to.map((to) => sent[to]++);
  }

  arrive(parcel: Parcel, index: number): void {
    const { from } = parcel;
    const to = parcel.to[index];
    const delivered = this.delivered[from];
    if (parcel.turns[index] !== delivered[to]) {
      this.early.set(this.key(from, to, parcel.turns[index]), parcel);
      return;
    }
    for (let next: Parcel | undefined = parcel; next; ) {
      this.deliver(next, to);
      delivered[to]++;
      if (this.early.size === 0) return;
      const key = this.key(from, to, delivered[to]);
      next = this.early.get(key);
      this.early.delete(key);
    }
  }

  private key(from: number, to: number, turn: number): number {
    return (turn * this.size + from) * this.size + to;
  }
}
