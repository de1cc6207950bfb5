import type { Counters } from "../gauges.js";
import type { AccessCounter, Accesses } from "../interconnects/interconnect.js";
import { OPERATIONS, type Operation, type WorkShape } from "../port.js";
import { AccessCosts, COUNTED, type Design, type Numbers } from "./design.js";
import { FetchCache } from "./fetch-cache.js";
import type { Traffic } from "./layout.js";

function checked(name: string, count: number): number {
  if (Number.isFinite(count) && count >= 0) return count;
  throw new RangeError(`${count} is not a count of ${name}.`);
}

/**
 * Each operation makes its assumed accesses. Where a workload tells how many records it read and
 * wrote, those count instead, each as the operation's words, or as one word if it has fewer.
 */
export class SharedAccesses implements AccessCounter {
  private readonly costs: AccessCosts;
  private readonly assumed: ReadonlyMap<Operation, Traffic>;
  private readonly cache: FetchCache | undefined;
  private reads = 0;
  private writes = 0;
  private hits = 0;

  constructor(
    design: Design,
    numbers: Numbers,
    private readonly counters: Counters,
  ) {
    this.costs = new AccessCosts(design, numbers);
    this.assumed = new Map(OPERATIONS.map((one) => [one, this.costs.assumed(one)]));
    this.cache = design.cacheEntries && new FetchCache(design.cacheEntries(numbers));
  }

  add(operation: Operation, count: number, shape: WorkShape | undefined): number {
    const { costs, cache } = this;
    const each = this.assumed.get(operation) as Traffic;
    if (shape?.sharedReads === undefined && shape?.sharedWrites === undefined) {
      this.reads += count * each.reads;
      this.writes += count * each.writes;
      return 0;
    }
    const { sharedReads = 0, sharedWrites, lists = [] } = shape;
    const perRecord = Math.max(each.reads, costs.perWord);
    const reads = checked("shared reads", sharedReads) * perRecord;
    const writes =
      sharedWrites === undefined
        ? count * each.writes
        : checked("shared writes", sharedWrites) * Math.max(each.writes, costs.perWord);
    let hits = 0;
    if (cache) {
      for (const { id, records } of lists) {
        hits += cache.read(id, checked("records", records) * perRecord);
      }
      hits = Math.min(hits, reads);
    }
    this.reads += reads - hits;
    this.writes += writes;
    this.hits += hits;
    const more = costs.seconds(reads - hits - count * each.reads, writes - count * each.writes);
    return more + hits * costs.setup;
  }

  drain(seconds: number): Accesses | undefined {
    const { reads, writes, hits, counters, cache } = this;
    if (cache) {
      cache.flush();
      counters[COUNTED.hits] = (counters[COUNTED.hits] ?? 0) + hits;
      counters[COUNTED.lookups] = (counters[COUNTED.lookups] ?? 0) + hits + reads;
    }
    this.reads = this.writes = this.hits = 0;
    return reads + writes > 0 ? { seconds, reads, writes } : undefined;
  }
}
