// The figures and notes that a shared memory adds to a point.
import { formatFigure, type Note } from "../../support/figures.js";
import { type CountedRun, type Gauge, MEMORY_WAIT } from "../gauges.js";
import { saturation, slowdown } from "./contention.js";
import { COUNTED, type Design } from "./design.js";
import { busySeconds, PRIVATE, type Resource, type Traffic } from "./layout.js";

function trafficOf({ counters }: CountedRun, seconds: number = 1): Traffic {
  const rate = (name: string): number => (seconds > 0 ? (counters[name] ?? 0) / seconds : 0);
  return { reads: rate(COUNTED.reads), writes: rate(COUNTED.writes) };
}

/** The accesses in a second of the sequential run's work: all that the formula is told of it. */
function ratesOf(alone: CountedRun): Traffic {
  return trafficOf(alone, alone.seconds - (alone.counters[COUNTED.waited] ?? 0));
}

/** The points of a curve share their baseline, and ask for the same counts again. */
const slowdowns = new WeakMap<CountedRun["counters"], number[]>();

export function slowdownOf(design: Design, alone: CountedRun, pes: number): number {
  const known = slowdowns.get(alone.counters) ?? [];
  slowdowns.set(alone.counters, known);
  for (const count of [1, pes]) {
    known[count] ??= slowdown(design.layout(alone.machine.numbers), ratesOf(alone), count);
  }
  return known[pes] / known[1];
}

function saturationOf(design: Design, alone: CountedRun): ReturnType<typeof saturation> {
  return saturation(design.layout(alone.machine.numbers), ratesOf(alone));
}

function useOf(design: Design, resource: Resource, run: CountedRun): number | undefined {
  const layout = design.layout(run.machine.numbers);
  if (![...layout.read, ...layout.write].some(({ at }) => at === resource)) return undefined;
  const count = layout.counts[resource] === PRIVATE ? run.pes : layout.counts[resource];
  // The last writes may still be in their buffers when the run ends.
  return Math.min(1, busySeconds(layout, resource, trafficOf(run, run.seconds)) / count);
}

const HIT_RATE: Gauge = {
  key: "cacheHits",
  label: "hits",
  kind: "simulated",
  meaning: "the share of the work's shared reads that a PE's cache answers",
  unit: "share",
  read: ({ counters }: CountedRun): number | undefined =>
    counters[COUNTED.lookups] > 0 ? counters[COUNTED.hits] / counters[COUNTED.lookups] : undefined,
};

export function gaugesOf(design: Design): Gauge[] {
  const use = (key: string, resource: Resource, one: string): Gauge => ({
    key,
    label: resource,
    kind: "simulated",
    meaning: `the share of the time in which ${one} of the shared memory is busy`,
    unit: "share",
    read: (run: CountedRun): number | undefined => useOf(design, resource, run),
  });
  return [
    use("busUse", "bus", "a bus"),
    use("bankUse", "banks", "a bank"),
    {
      key: MEMORY_WAIT,
      label: "stalled",
      kind: "simulated",
      meaning: "the share of the PEs' time in which their work waits for a bus or a bank",
      telling: "Its PEs wait for the shared memory for # of their time.",
      unit: "share",
      read: ({ counters, seconds, pes }: CountedRun): number | undefined =>
        seconds > 0 ? counters[COUNTED.waited] / (seconds * pes) : undefined,
    },
    ...(design.cacheEntries ? [HIT_RATE] : []),
    {
      key: "saturationPes",
      label: "chokes at",
      kind: "formula",
      meaning: "how many busy PEs saturate the shared memory, at the sequential run's rates",
      telling: "By formula, the memory chokes at # busy PEs.",
      read: (_: CountedRun, alone: CountedRun): number => saturationOf(design, alone).pes,
    },
  ];
}

const sizeOf = (bytes: number): string =>
  bytes < 2 ** 20
    ? `${Math.ceil(bytes / 2 ** 10)} kB`
    : `${Number((bytes / 2 ** 20).toPrecision(3))} MB`;

export function notesOf(design: Design, alone: CountedRun): Note[] {
  const { name, memoryBytes } = alone.machine;
  const { resource, pes } = saturationOf(design, alone);
  const isAlone = design.layout(alone.machine.numbers).counts[resource] === 1;
  const full = { bus: isAlone ? "bus" : "buses", banks: isAlone ? "one bank" : "banks" }[resource];
  const text = Number.isFinite(pes)
    ? `The shared memory of ${name} chokes at ${formatFigure(pes)} busy PEs: their work then fills its ${full}. Messages come on top.`
    : `None of this work's accesses contend on ${name}, so only its messages can. Its reads.* and writes.* numbers say which operations make any.`;
  const notes: Note[] = [{ kind: "remark", text }];
  if ((alone.bytes ?? 0) > memoryBytes) {
    notes.push({
      kind: "memory",
      text: `An extrapolation: it needs ${sizeOf(alone.bytes ?? 0)}, and the shared memory of ${name} holds ${sizeOf(memoryBytes)}.`,
    });
  }
  return notes;
}
