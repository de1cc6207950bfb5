// Which kind of machine suits a program. Machines are compared by what each gains over one plain
// processor of its own, in which its clock cancels out, and never by their times.
import { GAIN, OVER_PLAIN } from "../study/hardware.js";
import type { MachineRecord, StudyPoint, StudyResult } from "../study/result.js";
import { type ExtraFigure, formatFigure, type Note } from "../support/figures.js";
import { capitalised, counted, listed } from "../support/phrases.js";
import { maxOf } from "../support/statistics.js";
import { curvesOf, describeSet, groupBy } from "./curves.js";
import { gainBaseline, rivalGains } from "./gains.js";
import { limitOf } from "./limits.js";
import { countConstants, type Grid } from "./study-tables.js";

/** The models' assumed constants could easily turn a smaller lead round. */
const CLEAR_LEAD = 1.25;
/** Below this gain a machine is not said to help. */
const WORTHWHILE = 1.5;
/** More PEs that add less than this are not counted as needed. */
const NEARLY_BEST = 0.95;

export const COMPARISON_CAVEAT: string =
  "Each speed-up is simulated, and is over one plain processor of the same machine, so its clock cancels out. " +
  "It still rests on assumed constants, such as the cost of a message. " +
  "The times are not ranked: most clocks are assumed, and so is the work in each operation.";

/** A machine at its best. */
export interface Showing {
  machine: MachineRecord;
  kind: string;
  point: StudyPoint;
  gain: number;
  /** The points of that curve that are no larger than the machine, unless all are. */
  curve: StudyPoint[];
}

const gainAt = ({ extras, simulated }: StudyPoint): number =>
  extras[OVER_PLAIN.key] ?? simulated ?? 0;
/** Whether its speed-up is already that over one plain PE. */
export const isOverOwnPe = ({ extras }: StudyPoint): boolean =>
  !Object.hasOwn(extras, OVER_PLAIN.key);
const isMisfit = ({ kind }: Note): boolean => kind === "memory" || kind === "overflow";
const times = (gain: number): string => `${formatFigure(gain)}×`;
const kindOf = ({ kind, network }: MachineRecord): string => kind ?? network;

function showingOf(machine: MachineRecord, points: readonly StudyPoint[]): Showing[] {
  const own = points.filter((point) => point.machine === machine.name && point.simulated !== null);
  const built = own.filter(({ pes }) => pes <= (machine.numbers.pes?.value ?? pes));
  const tried = built.length > 0 ? built : own;
  const most = maxOf(tried, gainAt);
  const best = curvesOf(tried).find((curve) => maxOf(curve.points, gainAt) === most);
  const point = best?.points.find((one) => gainAt(one) >= NEARLY_BEST * most);
  if (!best || !point) return [];
  return [{ machine, kind: kindOf(machine), point, gain: gainAt(point), curve: best.points }];
}

/** For each kind its machines, both with the largest gain first. */
export function showingsByKind({ machines, points }: StudyResult): Showing[][] {
  const all = machines.flatMap((machine) => showingOf(machine, points));
  return groupBy(
    all.sort((a, b) => b.gain - a.gain),
    ({ kind }) => kind,
  );
}

function figureOf({ machine, point, gain }: Showing): string {
  return `${times(gain)} on ${counted(point.pes, "PE")} of ${machine.name}`;
}

function recommended(leaders: readonly Showing[]): Showing[] {
  const best = leaders[0].gain;
  return best < WORTHWHILE ? [] : leaders.filter(({ gain }) => gain * CLEAR_LEAD > best);
}

function verdict(leaders: readonly Showing[]): string {
  const [first] = leaders;
  const close = recommended(leaders);
  if (close.length === 0) {
    return `No kind of machine helps this program much. The most is ${figureOf(first)}.`;
  }
  const named = listed(close.map((one) => `${one.kind} (${figureOf(one)})`));
  if (close.length > 1) return `These kinds suit this program about equally well: ${named}.`;
  const [, next] = leaders;
  const runnerUp = next ? ` Next is ${next.kind}, with ${figureOf(next)}.` : "";
  return `The kind of machine that suits this program best is ${named}.${runnerUp}`;
}

/** A machine may lead only because it is larger, so kinds are also met at a size that most have. */
function atEqualSize(kinds: readonly Showing[][]): string | undefined {
  const bestAt = (pes: number): Showing[] =>
    kinds
      .flatMap((showings) => {
        const there = showings.flatMap((showing) =>
          showing.curve
            .filter((point) => point.pes === pes)
            .map((point) => ({ ...showing, point, gain: gainAt(point) })),
        );
        return there.sort((a, b) => b.gain - a.gain).slice(0, 1);
      })
      .sort((a, b) => b.gain - a.gain);
  const counts = new Set(kinds.flat().flatMap(({ curve }) => curve.map(({ pes }) => pes)));
  const [field] = [...counts]
    .filter((pes) => pes > 1)
    .sort((a, b) => b - a)
    .map(bestAt)
    .sort((a, b) => b.length - a.length);
  if (!field || field.length < 2) return undefined;
  const figures = field.map(
    ({ kind, machine, gain }) => `${kind} ${times(gain)} (${machine.name})`,
  );
  return `With ${field[0].point.pes} PEs each: ${figures.join(", ")}.`;
}

/** What a reader of the verdict alone should still know of a machine that it recommends. */
function doubtsAbout(result: StudyResult, { machine, point }: Showing): string[] {
  const beaten = rivalGains(result, point).filter(({ key }) => point.extras[key] <= 1);
  return [
    ...(point.notes.some(isMisfit) ? [`The data do not fit ${machine.name}.`] : []),
    ...beaten.map(
      ({ key, meaning }) =>
        `The special hardware of ${machine.name} does not beat better software: ${meaning} is ${times(point.extras[key])}.`,
    ),
  ];
}

export function verdictSentences(result: StudyResult, kinds: readonly Showing[][]): string[] {
  if (kinds.length === 0) return [];
  const leaders = kinds.map(([leader]) => leader);
  const doubts = recommended(leaders).flatMap((leader) => doubtsAbout(result, leader));
  return [[verdict(leaders), ...doubts].join(" "), atEqualSize(kinds) ?? []].flat();
}

function hardwareSentences(result: StudyResult, point: StudyPoint): string[] {
  const figures = result.extraFigures.filter(({ key }) => Object.hasOwn(point.extras, key));
  const value = ({ key, unit }: ExtraFigure): string => formatFigure(point.extras[key], unit);
  const gain = figures.find(({ key }) => key === GAIN.key);
  const readings = figures.filter(({ isTelling }) => isTelling);
  return [
    ...(gain ? [`It gains ${value(gain)}× ${gainBaseline(result, point)}.`] : []),
    ...readings.map((figure) => `${capitalised(figure.meaning)}: ${value(figure)}.`),
  ];
}

/** What its hardware did, what holds it back, and what does not fit. */
export function reasonFor(result: StudyResult, showing: Showing): string {
  const { point, curve } = showing;
  const largest = curve[curve.length - 1];
  const limit = limitOf({ name: "", points: [largest] });
  const overPlain = result.extraFigures.find(({ key }) => key === OVER_PLAIN.key);
  const isOverOwn = isOverOwnPe(point);
  const over = isOverOwn ? "" : `, over ${point.scheme} on one such PE,`;
  const lead = `${largest === point ? "" : "More PEs do not pay. "}At full size${over} it gives`;
  return [
    `${figureOf(showing)}${isOverOwn ? "" : ` (${overPlain?.meaning})`}.`,
    ...hardwareSentences(result, point),
    limit && `${lead} ${limit}`,
    ...point.notes.filter(isMisfit).map(({ text }) => text),
  ]
    .filter(Boolean)
    .join(" ");
}

export function comparisonGrid(kinds: readonly Showing[][]): Grid {
  const rows = kinds
    .flat()
    .map(({ machine, kind, point, gain }) => [
      kind,
      [machine.name, describeSet(point)].filter(Boolean).join(" "),
      point.scheme,
      String(point.pes),
      formatFigure(gain),
      point.notes.some(isMisfit) ? "no" : "yes",
      formatFigure(point.simulation?.seconds ?? 0, "seconds"),
      machine.numbers.mips?.status ?? "",
      countConstants(machine).replace(/^.*: /, ""),
    ]);
  const head = [
    "kind",
    "machine",
    "scheme",
    "PEs",
    "speed-up",
    "fits",
    "time",
    "clock",
    "constants",
  ];
  return { head, rows };
}

export function refusalSentences({ refused = [] }: StudyResult): string[] {
  return [
    ...new Set(
      refused.map(({ machine, reason }) =>
        reason.includes(machine) ? reason : `${machine}: ${reason}`,
      ),
    ),
  ];
}
