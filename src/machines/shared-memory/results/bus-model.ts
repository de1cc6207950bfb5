// The four claims that Furuya draws from the Markov model.
import { type Check, type Finding, ordering, type Series } from "../../../support/published.js";
import { sumOf } from "../../../support/statistics.js";
import { busAndBanks } from "../designs.js";
import { type BusSystem, type SteadyState, steadyState } from "../markov.js";
import { play } from "../scripts.js";

const PROCESSORS = 8;
const SIMULATED_TICKS = 100_000;
const OURS =
  "The thesis's rates are lost, so these are our choice, and so is the limit of each check.";

function solve(readRate: number, writeRate: number, rest: Omit<BusSystem, "groups">): SteadyState {
  return steadyState({ groups: [{ processors: PROCESSORS, readRate, writeRate }], ...rest });
}

/** The running processors, by playing the same reads against a bus and banks. */
function simulated(reads: number, memories: number, ticks: number): number {
  const layout = busAndBanks(memories, { transfer: 1, read: ticks, write: ticks }, 0);
  const seconds = SIMULATED_TICKS * (1 + reads * (ticks + 1));
  const script = [{ seconds, reads: reads * SIMULATED_TICKS, writes: 0 }];
  return sumOf(play(layout, Array(PROCESSORS).fill(script)), (end) => SIMULATED_TICKS / end);
}

function curve(name: string, xs: readonly number[], y: (x: number) => number): Series {
  return { name, kind: "formula", points: xs.map((x) => ({ x, y: y(x) })) };
}

export function buffers(): Finding {
  const sizes = [1, 2, 3, 4, 5, 6];
  const curveOf = (reads: number, writes: number): Series =>
    curve(`λr = ${reads}, λw = ${writes}`, sizes, (writeBuffer) => {
      const { overflow } = solve(reads, writes, { memories: 1, memoryTicks: 2, writeBuffer });
      return Math.max(1e-12, overflow);
    });
  const usual = [curveOf(0.02, 0.01), curveOf(0.05, 0.02), curveOf(0.03, 0.03)];
  const heavy = curveOf(0.01, 0.06);
  const enough = ({ name, points }: Series): Check => {
    const value = points.find(({ y }) => y <= 1e-6)?.x ?? Number.POSITIVE_INFINITY;
    return ordering(
      { what: `entries for 1e-6, at ${name}`, kind: "formula", value },
      "a few",
      value <= 5,
    );
  };
  const overflow = heavy.points[sizes.length - 1].y * 1e6;
  return {
    setup: [
      "8 processors and one memory with RM = 2. The memory has room for as many writes as all the processors together.",
      `${OURS} We take "a few" as at most 5.`,
      "The equation that folds an overflow is lost. We count the chance, in a tick, of going beyond either buffer.",
    ],
    checks: [
      ...usual.map(enough),
      ordering(
        {
          what: `overflows in a million ticks with 6 entries, at ${heavy.name}`,
          kind: "formula",
          value: overflow,
        },
        "more than 1",
        overflow > 1,
      ),
    ],
    reason: "How many entries are needed depends on the load, and the thesis's rates are lost.",
    cause: "lost",
    charts: [
      {
        title: "Overflow by the size of the write buffers",
        x: { label: "entries for each processor" },
        y: { label: "chance of overflow in a tick", log: true },
        series: [...usual, heavy],
        note: "Chances below 1e-12 are drawn at 1e-12.",
      },
    ],
  };
}

export function memories(): Finding {
  const reads = 0.05;
  const counts = [1, 2, 4, 8, 16];
  const ratios = [2, 4, 8];
  const running = (memoryTicks: number, count: number): number =>
    solve(reads, 0, { memories: count, memoryTicks }).running[0];
  const gain = (ticks: number, from: number, to: number): number =>
    100 * (running(ticks, to) / running(ticks, from) - 1);
  return {
    setup: [`8 processors that only read, with λr = ${reads}.`, OURS],
    checks: ratios.flatMap((ticks) => {
      const [upTo, beyond] = [gain(ticks, 1, ticks), gain(ticks, ticks, 2 * ticks)];
      const ours = { kind: "formula", unit: "%" } as const;
      return [
        ordering(
          { ...ours, what: `gain from twice RM memories, at RM = ${ticks}`, value: beyond },
          "little (we ask for under 5%)",
          beyond < 5,
        ),
        ordering(
          { ...ours, what: `gain from 1 to RM memories, at RM = ${ticks}`, value: upTo },
          "more than that",
          upTo > beyond,
        ),
      ];
    }),
    reason: "What more memories gain depends on the load, and the thesis's rates are lost.",
    cause: "lost",
    charts: [
      {
        title: "Running processors, of 8, by the number of memories",
        x: { label: "memories", log: true },
        y: { label: "running processors" },
        series: ratios.flatMap((ticks): Series[] => [
          curve(`RM = ${ticks}`, counts, (count) => running(ticks, count)),
          {
            ...curve(`RM = ${ticks}`, counts, (count) => simulated(reads, count, ticks)),
            kind: "simulated",
          },
        ]),
        note: "The model's memory times are geometric, and the simulation's are fixed.",
      },
    ],
  };
}

/** The state of one memory at the read rate that keeps it so busy. */
function atUse(use: number, memoryTicks: number): SteadyState & { readRate: number } {
  const at = (rate: number): SteadyState => solve(rate, 0, { memories: 1, memoryTicks });
  let [low, high] = [0, 1];
  while (high - low > 1e-5) {
    const middle = (low + high) / 2;
    if (at(middle).memoryUse < use) low = middle;
    else high = middle;
  }
  return { ...at(low), readRate: low };
}

export function utilisation(): Finding {
  const ratios = [2, 4];
  const uses = [10, 30, 50, 60, 70, 80, 90];
  const unbounded = (use: number): number => use ** 2 / (1 - use);
  const waiting = ({ atMemories, memoryUse }: SteadyState): number => atMemories - memoryUse;
  return {
    setup: [
      "8 processors that only read one memory, at the rate that keeps it 70% busy.",
      "The unbounded queue is M/M/1, in which ρ²/(1 − ρ) requests wait.",
      OURS,
    ],
    checks: ratios.flatMap((ticks) => {
      const state = atUse(0.7, ticks);
      const share = (100 * waiting(state)) / unbounded(0.7);
      const lost = 100 - (100 * state.running[0] * (1 + state.readRate * (ticks + 1))) / PROCESSORS;
      const ours = { kind: "formula", unit: "%" } as const;
      return [
        ordering(
          { ...ours, what: `queue against the unbounded one, at RM = ${ticks}`, value: share },
          "far less (we ask for under 50%)",
          share < 50,
        ),
        ordering(
          { ...ours, what: `speed lost to waiting, at RM = ${ticks}`, value: lost },
          "little (we ask for under 10%)",
          lost < 10,
        ),
      ];
    }),
    charts: [
      {
        title: "Requests that wait for one memory, by how busy it is",
        x: { label: "use of the memory (%)" },
        y: { label: "waiting requests" },
        series: [
          ...ratios.map((ticks) =>
            curve(`RM = ${ticks}`, uses, (use) => waiting(atUse(use / 100, ticks))),
          ),
          curve("unbounded queue", uses, (use) => unbounded(use / 100)),
        ],
      },
    ],
  };
}

export function priorities(): Finding {
  const rates = [0.005, 0.01, 0.02, 0.03, 0.045, 0.06, 0.09];
  const points = rates.map((rate) => {
    const groups = [rate, 2 * rate].map((readRate) => ({
      processors: 4,
      readRate,
      writeRate: readRate / 4,
    }));
    const [fair, favoured] = [0, 1].map((priority) =>
      steadyState({ groups, memories: 1, memoryTicks: 2, priority }),
    );
    const gains = fair.running.map((running, at) => 100 * (favoured.running[at] / running - 1));
    return { use: 100 * fair.memoryUse, gains, change: Math.max(...gains.map(Math.abs)) };
  });
  const light = Math.max(...points.filter(({ use }) => use <= 70).map(({ change }) => change));
  const heavy = points[points.length - 1];
  const ours = { kind: "formula", unit: "%" } as const;
  return {
    setup: [
      "Two groups of 4 processors and one memory with RM = 2, as in the thesis.",
      "The second group makes twice the requests of the first, which always goes before it. There is a write to four reads.",
      OURS,
    ],
    checks: [
      ordering(
        { ...ours, what: "largest change in a group's speed, up to 70% use", value: light },
        "little (we ask for under 5%)",
        light < 5,
      ),
      ordering(
        { ...ours, what: `the same at ${heavy.use.toFixed(0)}% use`, value: heavy.change },
        "marked (we ask for over 10%)",
        heavy.change > 10,
      ),
    ],
    charts: [
      {
        title: "What priority does to each group's speed",
        x: { label: "use of the memory (%)" },
        y: { label: "gain or loss (%)" },
        series: ["gain of the first group", "loss of the second"].map((name, at) => ({
          name,
          kind: "formula",
          points: points.map(({ use, gains }) => ({ x: use, y: Math.abs(gains[at]) })),
        })),
      },
    ],
  };
}
