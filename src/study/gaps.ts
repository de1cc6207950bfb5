// Where a formula is far from a run: says so, and finds the part of the time that is off.
import { sumOfTimes, type TimeSpent } from "../machines/timeline.js";
import type { Note } from "../support/figures.js";
import { sumOf } from "../support/statistics.js";

/** The largest error, as a share of the run's speed-up, that passes without a note. */
export const TOLERATED_ERROR = 0.25;

const PARTS = ["work", "messages", "waiting"] as const;
type Part = (typeof PARTS)[number];

/** What the mean PE's time goes to. */
export type TimeSplit = Record<Part, number>;

/** A formula's side of the story. Plain data. */
export interface Account {
  /** In any unit. */
  time: TimeSplit;
  /**
   * For each part, the premise to blame if a run spends more on it, or less. A sentence may give
   * figures of the program, but not of the point, so that points share it.
   */
  ifMore: Partial<Record<Part, string>>;
  ifLess?: Partial<Record<Part, string>>;
}

/** A run's speed-up, and its time in units of the baseline's if it was watched. */
export interface Observed {
  speedup: number;
  time?: TimeSplit;
}

/** A formula's error against a run, with its sign. */
export function errorOf(formula: number, run: number): number {
  return formula / run - 1;
}

/** Scales the parts so that they add up to the time that this speed-up leaves. */
function inBaselines(time: TimeSplit, speedup: number): TimeSplit {
  const unit = sumOf(PARTS, (part) => time[part]) * speedup;
  return { work: time.work / unit, messages: time.messages / unit, waiting: time.waiting / unit };
}

export function observe(speedup: number, perPe?: readonly TimeSpent[]): Observed {
  if (!perPe) return { speedup };
  const { communicating, idle, ...phases } = sumOfTimes(perPe);
  const time = { work: sumOf(Object.values(phases)), messages: communicating, waiting: idle };
  return time.work > 0 ? { speedup, time: inBaselines(time, speedup) } : { speedup };
}

const SPENT: Record<Part, string> = {
  work: "working",
  messages: "on messages",
  waiting: "waiting",
};

const largest = (amount: (part: Part) => number): Part =>
  PARTS.reduce((most, part) => (amount(part) > amount(most) ? part : most));

interface Formula {
  name: string;
  speedup: number;
  account?: Account;
}

/** The end of the note's first sentence, and the premise to blame if one is known. */
function causeOf({ speedup, account }: Formula, run: Observed): [string, string?] {
  const { time } = run;
  if (!time) return ["the run does not show where its time went"];
  const sign = Math.sign(speedup - run.speedup);
  if (!account) return [`the run spends most of its time ${SPENT[largest((part) => time[part])]}`];
  const expected = inBaselines(account.time, speedup);
  const part = largest((one) => sign * (time[one] - expected[one]));
  return [
    `the PEs spend ${sign > 0 ? "more" : "less"} time ${SPENT[part]} than it expects`,
    (sign > 0 ? account.ifMore : account.ifLess)?.[part],
  ];
}

/** 1 if the formula is too far above the run, -1 if too far below, else 0. */
function sideOf(formula: Formula, run?: Observed): number {
  const error = run ? errorOf(formula.speedup, run.speedup) : 0;
  return Math.abs(error) > TOLERATED_ERROR ? Math.sign(error) : 0;
}

function noteOn(formula: Formula, run: Observed, runName: string, blame?: string): Note {
  const [finding, premise] = causeOf(formula, run);
  const side = `over ${TOLERATED_ERROR * 100}% ${sideOf(formula, run) > 0 ? "above" : "below"}`;
  const opening = `${formula.name} is ${side} the ${runName}: ${finding}.`;
  return { kind: "gap", text: [opening, blame ?? premise].filter(Boolean).join(" ") };
}

const HOST_MODEL = "The simulation does not show this, so the model of this computer misses it.";

export function gapNotes(
  estimate: { speedup: number; thesisSpeedup?: number; account?: Account; thesisAccount?: Account },
  simulation?: Observed,
  measurement?: Observed,
): Note[] {
  const { speedup, account, thesisSpeedup = Number.NaN, thesisAccount } = estimate;
  const formulas: Formula[] = [
    { name: "The formula", speedup, account },
    { name: "The thesis's formula", speedup: thesisSpeedup, account: thesisAccount },
  ];
  return formulas
    .filter((formula) => Number.isFinite(formula.speedup))
    .flatMap((formula) => {
      const [simulated, measured] = [simulation, measurement].map((run) => sideOf(formula, run));
      const notes = simulation && simulated ? [noteOn(formula, simulation, "simulation")] : [];
      if (!measurement || !measured) return notes;
      const blame = simulation && simulated !== measured ? HOST_MODEL : undefined;
      return [...notes, noteOn(formula, measurement, "measurement", blame)];
    });
}
