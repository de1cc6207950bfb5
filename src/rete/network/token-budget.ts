import { MatchLimitError } from "../matcher.js";

/** At 64 bytes each, about a gigabyte. */
export const DEFAULT_TOKEN_LIMIT = 16_000_000;
/** For one network: WebAssembly's memory ends at 4 GB. */
const HIGHEST_TOKEN_LIMIT = 50_000_000;

export interface TokenHolder {
  tokensGranted: number;
  heaviestRule(): number;
}

/** The tokens that one network may make, or all the PEs of a simulation, which share one computer. */
export class TokenBudget {
  private granted = 0;
  /** The one to blame, which need not be the one that asks last. */
  private largest: TokenHolder | undefined = undefined;

  constructor(readonly limit: number = DEFAULT_TOKEN_LIMIT) {}

  get isSpent(): boolean {
    return this.granted >= this.limit;
  }

  /** Leaves tokens that were made ahead of need out of the count. */
  exempt(count: number): void {
    this.granted -= count;
  }

  /** How many of the `wanted` tokens the holder may make: at least one, or this throws. */
  grant(holder: TokenHolder, wanted: number, mayOverdraw: boolean): number {
    if (holder.tokensGranted >= HIGHEST_TOKEN_LIMIT) {
      throw new MatchLimitError(holder.heaviestRule(), HIGHEST_TOKEN_LIMIT);
    }
    const count = mayOverdraw ? wanted : Math.min(wanted, this.limit - this.granted);
    if (count <= 0) throw new MatchLimitError((this.largest ?? holder).heaviestRule(), this.limit);
    this.granted += count;
    holder.tokensGranted += count;
    if (holder.tokensGranted > (this.largest?.tokensGranted ?? 0)) this.largest = holder;
    return count;
  }
}
