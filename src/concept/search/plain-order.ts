// Without a long enough stored list, a pruned search spends most of its time finding every S0
// through the inverted index. `evaluated` counts only Sv, and so leaves that out.
import { inverted, isInverted } from "../inverted.js";
import { addRow, NO_ENTRIES, rowCount, rowLength, type SparseVector } from "../sparse.js";
import { dotRow, type UnitRows } from "../unit-rows.js";
import { BestList, type Scored } from "./best-list.js";

export const NO_HEAD: Uint32Array = new Uint32Array(0);
const FIRST_BATCH = 64;
const BATCH_GROWTH = 2;

/** The batches that are sorted to take so many rows without a stored head. Each looks at every S0. */
export function batchesToTake(rows: number): number[] {
  const batches = [FIRST_BATCH];
  for (let sorted = FIRST_BATCH; sorted < rows; sorted += sorted * BATCH_GROWTH) {
    batches.push(sorted * BATCH_GROWTH);
  }
  return batches;
}

/** The levels of a heap that `offers` entries go through, and then a batch on its way out. */
export function levelsSifted(offers: number, batch: number): number {
  return (offers + batch) * Math.log2(1 + batch);
}

/**
 * The rows in falling order of plain similarity S0 to a key. It reads the stored head of that list
 * while it lasts. Then it works out every S0 through the inverted index, and sorts a batch at a
 * time, since few searches go far.
 *
 * An entry of a stored head has the row in its low bits, and S0, rounded up, in the rest.
 */
export class PlainOrder {
  /** The row that `next` moved to. */
  row: number = -1;
  /** At least the S0 of that row and of all that follow. */
  plain: number = 1;
  /** How many weights were multiplied, and how many sums looked through, for this key. */
  products: number = 0;
  scanned: number = 0;
  /** Roughly how many levels of a heap the sorting of its batches has gone through. */
  sifted: number = 0;

  private readonly count: number;
  private readonly rowBits: number;
  private readonly plainSteps: number;
  private readonly sums: Float64Array;
  private key: SparseVector = NO_ENTRIES;
  private head: Uint32Array = NO_HEAD;
  private taken: number = 0;
  private batch: Scored[] = [];
  private batchStart: number = 0;
  private isFirstKey: boolean = true;

  constructor(private readonly rows: UnitRows) {
    this.count = rowCount(rows);
    this.rowBits = 32 - Math.clz32(Math.max(1, this.count - 1));
    this.plainSteps = 2 ** (32 - this.rowBits) - 1;
    this.sums = new Float64Array(this.count);
  }

  start(key: SparseVector, head: Uint32Array): void {
    this.key = key;
    this.head = head;
    this.row = -1;
    this.taken = this.products = this.scanned = this.sifted = 0;
    this.batch = [];
    this.batchStart = head.length;
  }

  /** Moves on, unless the list has ended. */
  next(): boolean {
    if (this.taken < this.head.length) {
      const entry = this.head[this.taken++];
      this.row = entry & ((1 << this.rowBits) - 1);
      this.plain = (entry >>> this.rowBits) / this.plainSteps;
      return true;
    }
    if (this.taken === this.count) return false;
    if (this.taken === this.batchStart + this.batch.length) {
      if (this.batch.length === 0) this.addUp();
      this.batch = this.following(Math.max(FIRST_BATCH, this.taken * BATCH_GROWTH));
      this.batchStart = this.taken;
    }
    const { concept, score } = this.batch[this.taken++ - this.batchStart];
    this.row = concept;
    this.plain = score;
    return true;
  }

  /** The first entries of a key's list, to store. */
  headOf(key: SparseVector, length: number): Uint32Array {
    this.start(key, NO_HEAD);
    this.addUp();
    const first = this.following(length);
    const head = new Uint32Array(first.length);
    for (let at = 0; at < head.length; at++) {
      const steps = Math.ceil(Math.min(1, first[at].score) * this.plainSteps);
      head[at] = (steps << this.rowBits) | first[at].concept;
    }
    return head;
  }

  private addUp(): void {
    // Making the index takes as long as twenty passes over the rows: too dear for a single search.
    if (this.isFirstKey && !isInverted(this.rows)) this.addUpByRows();
    else this.addUpByIndex();
    this.isFirstKey = false;
  }

  private addUpByRows(): void {
    const { rows, sums, key } = this;
    const dense = new Float64Array(rows.width);
    for (let at = 0; at < key.columns.length; at++) dense[key.columns[at]] = key.values[at];
    for (let row = 0; row < sums.length; row++) sums[row] = dotRow(rows, row, dense);
    this.products += rows.values.length;
  }

  private addUpByIndex(): void {
    const index = inverted(this.rows);
    const { columns, values } = this.key;
    this.sums.fill(0);
    for (let at = 0; at < columns.length; at++) {
      addRow(this.sums, index, columns[at], values[at]);
      this.products += rowLength(index, columns[at]);
    }
  }

  /** Up to `most` rows that come after the present one. */
  private following(most: number): Scored[] {
    const { sums, count, row: last } = this;
    const ceiling = last < 0 ? Number.POSITIVE_INFINITY : sums[last];
    const best = new BestList(Math.min(most, count - this.taken));
    let floor = best.floor;
    let offers = 0;
    for (let row = 0; row < count; row++) {
      const sum = sums[row];
      if (sum > floor && (sum < ceiling || (sum === ceiling && row > last))) {
        best.offer(row, sum);
        floor = best.floor;
        offers++;
      }
    }
    this.scanned += count;
    this.sifted += levelsSifted(offers, best.capacity);
    return best.drain();
  }
}
