import { ACTIVATION_WEIGHT, type SubnetLoad, TOKEN_WEIGHT } from "./profile.js";

/** Who owns the tokens in one left memory. An owner is the time tag that picks a token's copy. */
export class Owners {
  readonly counts: Map<number, number> = new Map();
  size = 0;
  /** The sum of the squared counts. */
  squares = 0;

  add(owner: number): void {
    const count = this.counts.get(owner) ?? 0;
    this.counts.set(owner, count + 1);
    this.size++;
    this.squares += 2 * count + 1;
  }

  remove(owner: number): void {
    const count = this.counts.get(owner);
    if (count === undefined) return;
    if (count === 1) this.counts.delete(owner);
    else this.counts.set(owner, count - 1);
    this.size--;
    this.squares -= 2 * count - 1;
  }
}

/** Adds up one subnet's work in one cycle, piece by piece. */
export class SubnetMeter {
  repeatedActivations = 0;
  activations = 0;
  comparisons = 0;
  tokens = 0;
  /** Instantiations made or withdrawn. */
  instantiations = 0;
  private readonly pieces = new Map<number, number>();
  /** For each memory with too many owners to list, the root of its pieces' summed squares. */
  private readonly scans = new Map<object, number>();
  // Work comes in long runs for one owner, which need no look-up.
  private owner = 0;
  private run = 0;

  constructor(private readonly subnet: number) {}

  addToPiece(owner: number, work: number): void {
    if (owner !== this.owner) this.endRun(owner);
    this.run += work;
  }

  /** Each scan of a memory falls on the same owners, so their pieces grow in step. */
  addScan(memory: object, work: number, concentration: number): void {
    this.scans.set(memory, (this.scans.get(memory) ?? 0) + work * Math.sqrt(concentration));
  }

  /** The work that copies divide, in comparisons. */
  get divided(): number {
    return this.activations * ACTIVATION_WEIGHT + this.comparisons + this.tokens * TOKEN_WEIGHT;
  }

  load(rankingShare: number): SubnetLoad {
    this.endRun(0);
    let squares = 0;
    let largest = 0;
    let largestOwner = 0;
    for (const root of this.scans.values()) squares += root * root;
    for (const [owner, piece] of this.pieces) {
      squares += piece * piece;
      if (piece > largest) [largest, largestOwner] = [piece, owner];
    }
    const { subnet, repeatedActivations, activations, comparisons, tokens } = this;
    const whole = this.divided || 1;
    return {
      subnet,
      repeatedActivations,
      activations,
      comparisons,
      tokens,
      concentration: squares / whole ** 2,
      largest: largest / whole,
      largestOwner,
      rankingShare,
    };
  }

  private endRun(next: number): void {
    if (this.run > 0) this.pieces.set(this.owner, (this.pieces.get(this.owner) ?? 0) + this.run);
    this.owner = next;
    this.run = 0;
  }
}
