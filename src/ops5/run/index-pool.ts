/** Hands out indexes, first those that the last sweep found free. */
export class IndexPool {
  /** From the last sweep: 1 where an index was in use. */
  marks: Uint8Array = new Uint8Array(0);
  private cursor = 0;

  constructor(public size: number) {}

  take(): number {
    const { marks } = this;
    let { cursor } = this;
    while (cursor < marks.length && marks[cursor] === 1) cursor++;
    if (cursor === marks.length) {
      this.cursor = cursor;
      return this.size++;
    }
    this.cursor = cursor + 1;
    return cursor;
  }

  /** Frees every index, until it is marked. */
  unmarkAll(): void {
    this.marks = this.marks.length === this.size ? this.marks.fill(0) : new Uint8Array(this.size);
    this.cursor = 0;
  }
}
