import { sumOf } from "../../support/statistics.js";
import type { Cut } from "./cuts.js";
import type { CycleWork, SubnetWork, Trial } from "./trial.js";

/** Copy i of a subnet runs on `pes[i]`. With several there is a cut. */
export interface KeyedChoice {
  pes: number[];
  cut?: Cut;
}

/** What a trial run suggests. Plain data, so that it can go to another thread. */
export interface KeyedPlan {
  /** By subnet key, for the subnets that worked in the trial. */
  choices: Map<string, KeyedChoice>;
  /** Whether the trial promises a gain on threads, where every cycle costs two messages. */
  paysOnThreads: boolean;
}

/** How much repeated work counts against a choice, even where it lengthens no cycle. */
const WASTE_WEIGHT = 0.1;
/** The work is least where it is spread evenly, in case the trial missed a subnet's busy time. */
const CROWDING_WEIGHT = 0.01;

// Assumed costs on threads, in the trial's units: of a cycle's two messages, and of the work on a
// change that no partition divides.
const ROUND_TRIP = 600;
const CHANGE = 60;
const CHANGE_SENT = 30;

/** Below this, threads are not worth their messages. */
const LEAST_GAIN = 1.15;

interface Option {
  cut: number;
  pes: number[];
}

function rotationsOf({ cut, pes }: Option): Option[] {
  return pes.slice(0, 16).map((_, by) => ({ cut, pes: [...pes.slice(by), ...pes.slice(0, by)] }));
}

/** The load of each PE in each cycle, as subnets are placed one by one. */
class Schedule {
  private readonly loads: Float32Array;
  private readonly longest: Float64Array;
  private readonly totals: Float64Array;

  constructor(
    private readonly pes: number,
    cycles: number,
  ) {
    this.loads = new Float32Array(cycles * pes);
    this.longest = new Float64Array(cycles);
    this.totals = new Float64Array(pes);
  }

  get length(): number {
    return sumOf(this.longest);
  }

  /** Every PE alone, and every cut on the least loaded PEs. A copy takes a run of whole shares. */
  optionsFor({ cuts }: SubnetWork, mostCopies: number): Option[] {
    const byLoad = Array.from(this.totals.keys()).sort((a, b) => this.totals[a] - this.totals[b]);
    const options = byLoad.map((pe): Option => ({ cut: -1, pes: [pe] }));
    for (let copies = 2; copies <= mostCopies; copies++) {
      if (this.pes % copies !== 0) continue;
      for (const cut of cuts.keys()) options.push({ cut, pes: byLoad.slice(0, copies) });
    }
    return options;
  }

  cheapest(subnet: SubnetWork, options: Option[]): Option {
    const costs = options.map((option) => this.costOf(subnet, option));
    return options[costs.indexOf(Math.min(...costs))];
  }

  /** By how much the option lengthens the run, and a little for the work it adds. */
  private costOf(subnet: SubnetWork, option: Option): number {
    let cost = 0;
    for (const work of subnet.cycles) {
      let longest = this.longest[work.cycle];
      for (let copy = 0; copy < option.pes.length; copy++) {
        const added = this.workOf(work, option, copy);
        const load = this.loads[work.cycle * this.pes + option.pes[copy]];
        longest = Math.max(longest, load + added);
        cost += (added * WASTE_WEIGHT) / this.pes + Math.min(load, added) * CROWDING_WEIGHT;
      }
      cost += longest - this.longest[work.cycle];
    }
    return cost;
  }

  add(subnet: SubnetWork, option: Option): void {
    for (const work of subnet.cycles) {
      for (const [copy, pe] of option.pes.entries()) {
        const added = this.workOf(work, option, copy);
        const slot = work.cycle * this.pes + pe;
        this.loads[slot] += added;
        this.totals[pe] += added;
        this.longest[work.cycle] = Math.max(this.longest[work.cycle], this.loads[slot]);
      }
    }
  }

  private workOf({ total, byCut }: CycleWork, { cut, pes }: Option, copy: number): number {
    if (cut < 0) return total;
    const start = cut * (this.pes + 1);
    const shares = this.pes / pes.length;
    let work = byCut[start + this.pes];
    for (let share = copy * shares; share < (copy + 1) * shares; share++)
      work += byCut[start + share];
    return work;
  }
}

/** Gives each subnet, the heaviest first, the cut, copies and PEs that lengthen the trial least. */
export function planFromTrial(trial: Trial, mostCopies: number = trial.pes): KeyedPlan {
  const schedule = new Schedule(trial.pes, trial.cycles + 1);
  const choices = new Map<string, KeyedChoice>();
  const working = trial.subnets
    .map((subnet) => ({ subnet, total: sumOf(subnet.cycles, ({ total }) => total) }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => b.total - a.total);
  for (const { subnet } of working) {
    const best = schedule.cheapest(subnet, schedule.optionsFor(subnet, mostCopies));
    // Subnets cut on one key work on the same value in the same cycle, so they should not line up.
    const option = schedule.cheapest(subnet, rotationsOf(best));
    schedule.add(subnet, option);
    choices.set(subnet.key, { pes: option.pes, cut: subnet.cuts[option.cut] });
  }
  const { cycles, changes } = trial;
  const alone = sumOf(working, ({ total }) => total) + changes * CHANGE;
  const shared = schedule.length + changes * (CHANGE + CHANGE_SENT) + (cycles + 1) * ROUND_TRIP;
  return { choices, paysOnThreads: alone >= LEAST_GAIN * shared };
}
