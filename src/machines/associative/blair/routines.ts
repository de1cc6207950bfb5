import type { ArrayClock } from "../clock.js";
import { JoinLayout, type JoinRoutines } from "../join-memories.js";
import { getField } from "../words.js";
import { BLAIR_BITS, BlairChip } from "./chip.js";
import { Iterations, type Outcome } from "./iteration.js";

// Whole bytes, as the Triplet machine's fields are.
const MEMORY_BITS = 16;
const SLOT_BITS = 24;

const removing = (): Outcome => "remove";

/** An insertion or a removal takes one rotation, and a probe one more for each responder. */
export class BlairJoins implements JoinRoutines {
  private readonly layout = new JoinLayout(BLAIR_BITS, MEMORY_BITS, SLOT_BITS);
  private readonly chip: BlairChip;
  private readonly iterations: Iterations;

  constructor(words: number, clock: ArrayClock, settling: number) {
    const { slotMask, probeMask } = this.layout;
    this.chip = new BlairChip(words, clock, settling, [slotMask, probeMask]);
    this.iterations = new Iterations(this.chip);
  }

  insert(memory: number, key: number, slot: number): void {
    this.chip.insert(this.layout.wordFor(memory, key, slot));
  }

  remove(slot: number): void {
    const { layout } = this;
    this.iterations.forEach(layout.wordFor(0, 0, slot), layout.slotMask, removing);
  }

  probe(memory: number, key: number, visit: (slot: number) => boolean): void {
    const { chip, layout } = this;
    this.iterations.forEach(layout.wordFor(memory, key, 0), layout.probeMask, (group) =>
      visit(getField(chip.read(group), layout.slot)) ? "stop" : "next",
    );
  }
}
