// A plain PE with an array beside it. The PE issues each of the array's instructions and waits for it.
import type { ExtraFigure, Note } from "../../support/figures.js";
import { capitalised } from "../../support/phrases.js";
import type { CountedRun, Counters, Gauge } from "../gauges.js";
import type { Machine } from "../machine.js";
import type { NumberRule, NumberRules } from "../numbers.js";
import type { Operation, Search, WorkShape } from "../port.js";
import { PLAIN } from "../processors/plain.js";
import type { ProcessorKind, ProcessorModel, ProcessorSetting } from "../processors/processor.js";
import type { SearchStep } from "../search-steps.js";
import { ArrayClock } from "./clock.js";
import type { ArraySetting, ArrayUse } from "./use.js";

/** The slots of join memories leave SPACE's word too little for a key beyond this. */
const MOST_WORDS: number = 2 ** 18;

const NUMBERS: NumberRules = {
  "array.words": {
    unit: "words",
    meaning: "size of one PE's array",
    most: MOST_WORDS,
    whole: true,
  },
  "array.issue": { unit: "instructions", meaning: "the PE's work per instruction of the array" },
};

/** What a machine counts its array's time in. */
export interface TimeUnit {
  /** For keys and headings: "delays". */
  readonly short: string;
  readonly plural: string;
  /** The machine's number that says how long one is. */
  readonly number: string;
  readonly rule: NumberRule;
  /** The seconds in that number's unit. */
  readonly seconds: number;
}

export const GATE_DELAYS: TimeUnit = {
  short: "delays",
  plural: "gate delays",
  number: "array.gate",
  rule: { unit: "ns", meaning: "one gate delay of the array" },
  seconds: 1e-9,
};

/** All that tells one associative processor from another. */
export interface ArrayDesign {
  readonly unit: TimeUnit;
  readonly numbers?: NumberRules;
  readonly uses: Partial<Record<Search, (setting: ArraySetting) => ArrayUse>>;
  /** How an array of so many words goes beyond what was built, if it does. */
  beyondBuilt(words: number): string | undefined;
}

const SEARCH_OF: Record<SearchStep["kind"], Search> = {
  store: "joins",
  removal: "joins",
  reset: "joins",
  probe: "joins",
  classification: "constant tests",
  ranking: "rankings",
};

const IF_FULL: Partial<Record<Search, string>> = {
  joins: "The join memories did not fit the array, so the PEs kept the rest in software.",
  "constant tests": "A cycle's new elements did not fit the array, so it took several loads.",
  rankings: "The scores did not fit the array, so it took several loads.",
};
const TOO_NARROW = "The tested fields did not fit a word, so the PEs tested the rest.";
const IDLE = "The array was idle: this run has none of the searches that it takes over.";

const searchesOf = ({ uses }: ArrayDesign): Search[] => Object.keys(uses) as Search[];
const wordsOf = ({ numbers }: Machine): number => numbers["array.words"].value;

class ArrayProcessor implements ProcessorModel {
  readonly searches: readonly Search[];
  private readonly setting: ArraySetting;
  private readonly counters: Counters;
  private readonly unitSeconds: number;
  private readonly issueSeconds: number;
  private current: { search: Search; use: ArrayUse; wordsNeeded: number } | undefined;

  constructor(
    private readonly design: ArrayDesign,
    { machine, prices, counters }: ProcessorSetting,
  ) {
    const number = (name: string): number => machine.numbers[name].value;
    const words = wordsOf(machine);
    this.searches = words > 0 ? searchesOf(design) : [];
    this.setting = { words, clock: new ArrayClock(), prices, number };
    this.counters = counters;
    this.unitSeconds = number(design.unit.number) * design.unit.seconds;
    this.issueSeconds = (number("array.issue") * 1e-6) / number("mips");
    counters.arrayTime ??= 0;
    counters.arrayLoading ??= 0;
  }

  seconds(operation: Operation, count: number, shape: WorkShape | undefined): number {
    const { counters } = this;
    const { clock, prices } = this.setting;
    const current = shape?.step && this.useFor(SEARCH_OF[shape.step.kind]);
    if (!shape?.step || !current) return count * prices[operation];
    const { use, search } = current;
    const { time, loading, instructions } = clock;
    const own = use.run(shape.step, count);
    counters.arrayTime += clock.time - time;
    counters.arrayLoading += clock.loading - loading;
    if (use.isTooNarrow) counters.arrayTooNarrow = 1;
    if (use.wordsNeeded > current.wordsNeeded) {
      current.wordsNeeded = use.wordsNeeded;
      counters[`words for ${search}`] = Math.max(wordsFor(search, counters), use.wordsNeeded);
    }
    const issuing = (clock.instructions - instructions) * this.issueSeconds;
    return own + issuing + (clock.time - time) * this.unitSeconds;
  }

  /** The array serves one kind of search at a time. */
  private useFor(search: Search): ArrayProcessor["current"] {
    if (this.current?.search !== search) {
      const use = this.design.uses[search]?.(this.setting);
      this.current = use && { search, use, wordsNeeded: 0 };
    }
    return this.current;
  }
}

const wordsFor = (search: Search, counters: Readonly<Counters>): number =>
  counters[`words for ${search}`] ?? 0;

function gaugesOf(design: ArrayDesign): Gauge[] {
  const { short, plural } = design.unit;
  const counted = (key: string, label: string, meaning: string): ExtraFigure => ({
    key,
    label,
    kind: "simulated",
    meaning,
    unit: "count",
  });
  const key = capitalised(short);
  return [
    {
      ...counted(`search${key}`, `search ${short}`, `${plural} of all arrays, without loading`),
      read: ({ counters }: CountedRun): number => counters.arrayTime - counters.arrayLoading,
    },
    {
      ...counted(`load${key}`, `load ${short}`, `${plural} spent on writing and erasing words`),
      read: ({ counters }: CountedRun): number => counters.arrayLoading,
    },
    {
      ...counted("wordsNeeded", "words", "the size of array that would hold any PE's data"),
      read: ({ counters }: CountedRun): number | undefined =>
        Math.max(...searchesOf(design).map((search) => wordsFor(search, counters))) || undefined,
    },
  ];
}

function notesOf(design: ArrayDesign, { machine, counters }: CountedRun): Note[] {
  const words = wordsOf(machine);
  if (words === 0) return [];
  const overflows = [
    ...searchesOf(design).map((search) => wordsFor(search, counters) > words && IF_FULL[search]),
    counters.arrayTooNarrow > 0 && TOO_NARROW,
  ];
  const notes = overflows.flatMap((text): Note[] => (text ? [{ kind: "overflow", text }] : []));
  if (counters.arrayTime === 0) notes.push({ kind: "remark", text: IDLE });
  const beyond = design.beyondBuilt(words);
  if (beyond) notes.push({ kind: "extrapolation", text: `An extrapolation: ${beyond}.` });
  return notes;
}

export function associativeProcessor(design: ArrayDesign): ProcessorKind {
  const { unit } = design;
  return {
    numbers: { ...PLAIN.numbers, ...NUMBERS, [unit.number]: unit.rule, ...design.numbers },
    prices: PLAIN.prices,
    machineKind: "associative",
    Model: class extends ArrayProcessor {
      constructor(setting: ProcessorSetting) {
        super(design, setting);
      }
    },
    searches: searchesOf(design),
    stripped: { numbers: { "array.words": 0 }, phrase: "without its array" },
    gauges: gaugesOf(design),
    notes: (run: CountedRun): Note[] => notesOf(design, run),
  };
}
