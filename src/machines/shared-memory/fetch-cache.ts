/**
 * PIE-II's buffer of fetched nodes. It is emptied whenever a goal is done, which we take to be when
 * the PE next sends or waits. The paper names no replacement, so a full one takes in no more.
 */
export class FetchCache {
  /** How many of each list's first nodes it holds. */
  private readonly held = new Map<number, number>();
  private used = 0;

  constructor(private readonly entries: number) {}

  /** Reads the first nodes of a list, and says how many of them were here. */
  read(list: number, nodes: number): number {
    const held = this.held.get(list) ?? 0;
    const taken = Math.min(nodes - held, this.entries - this.used);
    if (taken > 0) {
      this.held.set(list, held + taken);
      this.used += taken;
    }
    return Math.min(held, nodes);
  }

  flush(): void {
    if (this.used > 0) this.held.clear();
    this.used = 0;
  }
}
