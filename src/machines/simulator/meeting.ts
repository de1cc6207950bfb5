import type { Reduction } from "../port.js";
import { combine } from "../port-rules.js";

/** One barrier or reduction. It works out the values; a scheduler says how long that takes. */
export class Meeting {
  private readonly brought: Float64Array[] = [];
  private joined = 0;
  private combined: Float64Array | undefined;

  constructor(
    readonly kind: Reduction | "barrier",
    readonly length: number,
    private readonly size: number,
  ) {}

  get complete(): boolean {
    return this.joined === this.size;
  }

  join(rank: number, kind: Meeting["kind"], values: Float64Array): void {
    if (kind !== this.kind) {
      throw new RangeError(`PE ${rank} came to a ${kind} while others wait at a ${this.kind}.`);
    }
    this.brought[rank] = values;
    if (++this.joined < this.size || kind === "barrier") return;
    const [first, ...others] = this.brought;
    this.combined = first.slice();
    for (const other of others) combine(kind, this.combined, other);
  }

  result(): Float64Array {
    return (this.combined as Float64Array).slice();
  }
}
