// The Markov model of processors on a bus (Furuya's thesis, 3.2). A tick is one bus transfer. Each
// group of processors has two chains, for its reads and its writes, whose state is how many requests
// are at the memories and how many at the bus. A chain sees the others only as distributions.
// The method of solution is lost: we step on from the empty state until nothing changes.
import { sumOf } from "../../support/statistics.js";
import { choose, Occupancy } from "./occupancy.js";

export interface Group {
  /** NP. */
  readonly processors: number;
  /** λr and λw: the chance that a running processor makes such a request in a tick. */
  readonly readRate: number;
  readonly writeRate: number;
}

export interface BusSystem {
  readonly groups: readonly Group[];
  /** NM. */
  readonly memories: number;
  /** RM: the mean ticks of a memory access, at least 1. */
  readonly memoryTicks: number;
  /** PB. The memories have room for as many writes again. */
  readonly writeBuffer?: number;
  /** The chance that in a tick the first group goes before the others. Exact for one memory. */
  readonly priority?: number;
  /** Our addition, for machines whose PEs share only one kind of thing: no stage at the bus. */
  readonly hasNoBus?: boolean;
}

export interface SteadyState {
  /** By group, the mean number of processors that are not waiting for a read. */
  readonly running: number[];
  /** The mean number of requests at all the memories, those being served included. */
  readonly atMemories: number;
  /** The share of the time in which a memory is busy. */
  readonly memoryUse: number;
  /** The chance that a write buffer overflows in a tick. The write is then lost. */
  readonly overflow: number;
}

const WRITE_BUFFER = 3;
const NEGLIGIBLE = 1e-15;
/** Short of a whole step, so that a periodic chain settles too. The steady state is the same. */
const STEP = 0.9;
const SETTLED = 5e-7;
const MOST_TICKS = 4000;

/** The chance of each count from 0 on. */
type Distribution = ArrayLike<number>;

const meanOf = (chances: Distribution): number =>
  Array.from(chances).reduce((mean, chance, count) => mean + chance * count, 0);

function trimmed(chances: Float64Array): Float64Array {
  return chances.subarray(0, chances.findLastIndex((chance) => chance > NEGLIGIBLE) + 1);
}

/** Equation 3.1. */
function binomial(trials: number, chance: number): Float64Array {
  const of = (_: unknown, hits: number): number =>
    choose(trials, hits) * chance ** hits * (1 - chance) ** (trials - hits);
  return trimmed(Float64Array.from({ length: trials + 1 }, of));
}

function addScaled(sum: Float64Array, from: number, more: Distribution, factor: number): void {
  for (let at = 0; at < more.length; at++) sum[from + at] += more[at] * factor;
}

function ofSum(parts: readonly Distribution[]): Distribution {
  return parts.reduce(
    (some, more) => {
      const sum = new Float64Array(some.length + more.length - 1);
      for (let at = 0; at < some.length; at++) addScaled(sum, at, more, some[at]);
      return sum;
    },
    [1],
  );
}

/** PR or PW, with a row for each count at the memories and a column for each at the bus. */
class Chain {
  readonly chances: Float64Array;
  atMemories: Distribution = [1];
  atBus: Distribution = [1];

  constructor(
    readonly group: number,
    readonly rows: number,
    readonly columns: number,
  ) {
    this.chances = new Float64Array(rows * columns);
    this.chances[0] = 1;
  }

  /** Visits the states that may hold. */
  forEach(visit: (chance: number, atMemories: number, atBus: number) => void): void {
    const { chances, columns, atMemories, atBus } = this;
    for (let row = 0; row < atMemories.length; row++) {
      for (let column = 0; column < atBus.length; column++) {
        const chance = chances[row * columns + column];
        if (chance > NEGLIGIBLE) visit(chance, row, column);
      }
    }
  }

  /** Takes a step towards the next tick's chances, and says by how much they differ. */
  approach(next: Float64Array): number {
    const { rows, columns, chances } = this;
    const [atMemories, atBus] = [new Float64Array(rows), new Float64Array(columns)];
    let change = 0;
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, at++) {
        const step = next[at] - chances[at];
        change += Math.abs(step);
        chances[at] += STEP * step;
        atMemories[row] += chances[at];
        atBus[column] += chances[at];
      }
    }
    this.atMemories = trimmed(atMemories);
    this.atBus = trimmed(atBus);
    return change;
  }
}

/** OM and OB of one chain in one tick, by how many of its requests are there. */
interface Service {
  readonly memories: Float64Array[];
  readonly bus: number[];
}

class Solver {
  private readonly occupancy: Occupancy;
  private readonly reads: Chain[];
  private readonly writes: Chain[];
  /** By group and by the number of its running processors. */
  private readonly newReads: Distribution[][];
  private readonly newWrites: Distribution[][];
  private overflow = 0;

  constructor(private readonly system: BusSystem) {
    const { groups, memories, writeBuffer = WRITE_BUFFER, hasNoBus } = system;
    const chainsFor = (most: (group: Group) => number): Chain[] =>
      groups.map((group, at) => new Chain(at, most(group) + 1, hasNoBus ? 1 : most(group) + 1));
    const requests = (rate: "readRate" | "writeRate"): Distribution[][] =>
      groups.map((group) =>
        Array.from({ length: group.processors + 1 }, (_, running) =>
          binomial(running, group[rate]),
        ),
      );
    this.occupancy = new Occupancy(memories);
    this.reads = chainsFor(({ processors }) => processors);
    this.writes = chainsFor(({ processors, writeRate }) =>
      writeRate ? processors * writeBuffer : 0,
    );
    this.newReads = requests("readRate");
    this.newWrites = requests("writeRate");
  }

  solve(): SteadyState {
    const { groups, memories, memoryTicks } = this.system;
    const chains = [...this.reads, ...this.writes];
    const lengthOf = ({ atMemories, atBus }: Chain): number => meanOf(atMemories) + meanOf(atBus);
    for (let tick = 0; tick < MOST_TICKS && this.tick(chains) > SETTLED; tick++);
    const running = groups.map(({ processors }, at) => processors - lengthOf(this.reads[at]));
    const requests = groups.map(
      ({ readRate, writeRate }, at) => running[at] * (readRate + writeRate),
    );
    return {
      running,
      atMemories: sumOf(chains, ({ atMemories }) => meanOf(atMemories)),
      memoryUse: Math.min(1, (sumOf(requests) * memoryTicks) / memories),
      overflow: this.overflow,
    };
  }

  /** Says by how much the chances changed. */
  private tick(chains: readonly Chain[]): number {
    this.overflow = 0;
    const next = [
      ...this.reads.map((chain) => this.nextReads(chain, this.serviceOf(chain, chains))),
      ...this.writes.map((chain) => this.nextWrites(chain, this.serviceOf(chain, chains))),
    ];
    return sumOf(chains.map((chain, at) => chain.approach(next[at])));
  }

  /** OOM or OOB. What it lacks of 1 is the chance that the first group keeps this chain out. */
  private rivalsOf(
    chain: Chain,
    chains: readonly Chain[],
    at: "atMemories" | "atBus",
  ): Distribution {
    const { priority = 0 } = this.system;
    const among = (isRival: (other: Chain) => boolean): Distribution =>
      ofSum(chains.filter((other) => other !== chain && isRival(other)).map((other) => other[at]));
    const all = among(() => true);
    if (priority === 0) return all;
    const [first, rest] = [among(({ group }) => group === 0), among(({ group }) => group > 0)];
    const rivals = new Float64Array(all.length);
    addScaled(rivals, 0, all, 1 - priority);
    if (chain.group === 0) addScaled(rivals, 0, first, priority);
    else addScaled(rivals, 0, rest, priority * first[0]);
    return rivals;
  }

  /** Equations 3.5 and 3.6. */
  private serviceOf(chain: Chain, chains: readonly Chain[]): Service {
    const { memories, memoryTicks } = this.system;
    const atBus = this.rivalsOf(chain, chains, "atBus");
    const atMemories = this.rivalsOf(chain, chains, "atMemories");
    const service: Service = { memories: [], bus: [0] };
    for (let own = 1; own < chain.atBus.length; own++) {
      let sent = 0;
      for (let others = 0; others < atBus.length; others++) {
        sent += (atBus[others] * own) / (own + others);
      }
      service.bus.push(Math.min(1, sent));
    }
    for (let own = 0; own < chain.atMemories.length; own++) {
      const done = new Float64Array(Math.min(own, memories) + 1);
      for (let others = 0; own > 0 && others < atMemories.length; others++) {
        addScaled(done, 0, this.occupancy.served(own, others), atMemories[others] / memoryTicks);
      }
      done[0] += 1 - sumOf(done);
      service.memories.push(done);
    }
    return service;
  }

  /** Equation 3.8: a read goes to a memory, and then over the bus. */
  private nextReads(chain: Chain, { memories, bus }: Service): Float64Array {
    const { rows, columns, group } = chain;
    const next = new Float64Array(rows * columns);
    chain.forEach((chance, atMemories, atBus) => {
      const arrivals = this.newReads[group][rows - 1 - atMemories - atBus];
      const finished = memories[atMemories];
      for (let done = 0; done < finished.length; done++) {
        const served = chance * finished[done];
        let at = (atMemories - done) * columns + (columns > 1 ? atBus + done : 0);
        for (let come = 0; come < arrivals.length; come++, at += columns) {
          next[at] += served * arrivals[come] * (1 - bus[atBus]);
          if (atBus > 0) next[at - 1] += served * arrivals[come] * bus[atBus];
        }
      }
    });
    return next;
  }

  /** Equation 3.3. */
  private writesIssued(group: number): Distribution {
    const reads = this.reads[group];
    const running = new Float64Array(reads.rows);
    reads.forEach((chance, atMemories, atBus) => {
      running[reads.rows - 1 - atMemories - atBus] += chance;
    });
    const issued = new Float64Array(reads.rows);
    const whole = sumOf(running);
    for (const [count, chance] of running.entries()) {
      addScaled(issued, 0, this.newWrites[group][count], chance / whole);
    }
    return trimmed(issued);
  }

  /** Equation 3.9: a write goes over the bus, and then to a memory. */
  private nextWrites(chain: Chain, { memories, bus }: Service): Float64Array {
    const { rows, columns } = chain;
    if (rows === 1) return chain.chances;
    const served = new Float64Array(rows * columns);
    // What falls beyond a buffer is folded onto its edge.
    const put = (into: Float64Array, row: number, column: number, chance: number): void => {
      if (row >= rows || column >= columns) this.overflow += chance;
      into[Math.min(row, rows - 1) * columns + Math.min(column, columns - 1)] += chance;
    };
    chain.forEach((chance, atMemories, atBus) => {
      const finished = memories[atMemories];
      for (let done = 0; done < finished.length; done++) {
        const left = atMemories - done;
        served[left * columns + atBus] += chance * finished[done] * (1 - bus[atBus]);
        if (atBus > 0) put(served, left + 1, atBus - 1, chance * finished[done] * bus[atBus]);
      }
    });
    const arrivals = this.writesIssued(chain.group);
    const next = new Float64Array(rows * columns);
    for (let row = 0; row < Math.min(rows, chain.atMemories.length + 1); row++) {
      for (let column = 0; column < chain.atBus.length; column++) {
        const chance = served[row * columns + column];
        for (let come = 0; chance > NEGLIGIBLE && come < arrivals.length; come++) {
          if (columns > 1) put(next, row, column + come, chance * arrivals[come]);
          else put(next, row + come, 0, chance * arrivals[come]);
        }
      }
    }
    return next;
  }
}

export function steadyState(system: BusSystem): SteadyState {
  return new Solver(system).solve();
}
