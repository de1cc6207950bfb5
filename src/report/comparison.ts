// Which kind of machine suits a program. Machines are compared by what each gains over one plain
// processor of its own, in which its clock cancels out, and never by their times.
import { GAIN, OVER_PLAIN } from "../study/hardware.js";
import type { MachineRecord, StudyPoint, StudyResult } from "../study/result.js";
import { type ExtraFigure, formatFigure, type Note } from "../support/figures.js";
import { counted, listed } from "../support/phrases.js";
import { maxOf } from "../support/statistics.js";
import { curvesOf, describeSet, groupBy } from "./curves.js";
import { gainBaseline, rivalGains } from "./gains.js";
import { limitOf } from "./limits.js";
import { countConstants, type Grid } from "./study-tables.js";

/** The models' assumed constants could easily turn a smaller lead round. */
const CLEAR_LEAD = 1.25;
/** Below this gain a machine is not said to help. */
const WORTHWHILE = 1.5;

export const REFUSED_HEADING = "Left out";
export const COMPARISON_CAVEAT: string =
  "Each speed-up is simulated, and is over one plain processor of the same machine, so its clock cancels out. " +
  "It still rests on assumed constants, such as the cost of a message. " +
  "The times are not ranked: most clocks are assumed, and so is the work in each operation. " +
  "A machine fits if its memory, and any array, hold the data.";

/** A machine at its best. */
export interface Showing {
  machine: MachineRecord;
  kind: string;
  point: StudyPoint;
  gain: number;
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
  const most = maxOf(own, gainAt);
  const best = curvesOf(own).find((curve) => maxOf(curve.points, gainAt) === most);
  const point = best?.points.find((one) => gainAt(one) === most);
  if (!best || !point) return [];
  const numbers = { ...machine.numbers };
  for (const [name, value] of Object.entries(point.set ?? {})) {
    numbers[name] = { ...numbers[name], value, status: "assumed" };
  }
  const kind = kindOf(machine);
  return [{ machine: { ...machine, numbers }, kind, point, gain: most, curve: best.points }];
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

function told({ key, unit, telling = "" }: ExtraFigure, { extras }: StudyPoint): string {
  return telling.replace("#", formatFigure(extras[key], unit));
}

/** The gains of its special hardware that better software turns into none. */
function lostGains(result: StudyResult, { point }: Showing): ExtraFigure[] {
  const hasGain = point.extras[GAIN.key] > CLEAR_LEAD;
  return rivalGains(result, point).filter(({ key }) => hasGain && point.extras[key] <= 1);
}

/** What a reader of the verdict alone should still know of a machine that it recommends. */
function doubtsAbout({ machine: { name, numbers, description }, point }: Showing): string[] {
  const isImagined = Object.values(numbers).every(({ status }) => status !== "published");
  return [
    ...(point.notes.some(isMisfit) ? [`The data do not fit ${name}.`] : []),
    ...(isImagined
      ? [`Every number of ${name} is assumed${description ? `: it is ${description}` : ""}.`]
      : []),
  ];
}

export function verdictSentences(result: StudyResult, kinds: readonly Showing[][]): string[] {
  if (kinds.length === 0) return ["The program does no work, so there is nothing to compare."];
  const isSound = (showing: Showing): boolean => lostGains(result, showing).length === 0;
  const sound = kinds.map((showings) => showings.filter(isSound)).filter((some) => some.length > 0);
  const judged = sound.length > 0 ? sound : kinds;
  const leaders = judged.map(([leader]) => leader).sort((a, b) => b.gain - a.gain);
  const passedOver = kinds
    .map(([leader]) => leader)
    .filter((leader) => !isSound(leader) && leader.gain >= leaders[0].gain)
    .map((leader) => {
      const losses = lostGains(result, leader).map((figure) => told(figure, leader.point));
      return `The ${figureOf(leader)} is over software that is easy to beat. ${losses.join(" ")}`;
    });
  const doubts = recommended(leaders).flatMap(doubtsAbout);
  return [[verdict(leaders), ...doubts].join(" "), ...passedOver, atEqualSize(judged) ?? []].flat();
}

function hardwareSentences(result: StudyResult, point: StudyPoint): string[] {
  const figures = result.extraFigures.filter(({ key }) => Object.hasOwn(point.extras, key));
  const gain = point.extras[GAIN.key];
  return [
    ...(gain === undefined
      ? []
      : [
          `There its speed is ${times(gain)} that ${gainBaseline(result, point).replace(/^over/, "of")}.`,
        ]),
    ...figures.filter(({ telling }) => telling).map((figure) => told(figure, point)),
  ];
}

/** What its hardware did, what holds it back, and what does not fit. */
export function reasonFor(result: StudyResult, showing: Showing): string {
  const { point, curve } = showing;
  const largest = curve[curve.length - 1];
  const limit = limitOf({ name: "", points: [largest] });
  const lead = isOverOwnPe(point)
    ? "It gives"
    : `Over ${point.scheme} on one of its own PEs, it gives`;
  return [
    `${figureOf(showing)}.`,
    ...hardwareSentences(result, point),
    largest !== point && "More PEs do not pay.",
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
