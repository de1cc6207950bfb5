import { copyPayload } from "../payloads.js";
import type { Payload } from "../port.js";

/** One message on its way, to one PE or to several. */
export class Parcel {
  /** Its length in 32-bit words. */
  readonly words: number;
  readonly values: number;
  /** When its sender began to send it. */
  sentAt = 0;
  /** The communication steps that lie before it on the critical path. */
  stepsBefore = 0;
  /** For each receiver, how many earlier messages the sender has sent there. */
  turns: readonly number[] = [];
  private unopened: number;

  constructor(
    readonly from: number,
    readonly to: readonly number[],
    readonly tag: number,
    private readonly data: Payload,
    readonly isBroadcast: boolean,
  ) {
    this.words = data.byteLength / 4;
    this.values = data.length;
    this.unopened = to.length;
  }

  /** A receiver's own copy. The last one gets the original. */
  open(): Payload {
    return --this.unopened === 0 ? this.data : copyPayload(this.data);
  }
}
