// What an operation costs on a real processor depends on the program: on its caches, its branches
// and its own functions. So this computer's prices are scaled until they give the time that the
// program takes on one thread. No run on several threads has a part in that.
//
// Right sides are timed apart, by playing the firings back without a matcher.
import type { Machine } from "../machines/machine.js";
import { OPERATIONS, type Operation, SHARING_OPERATIONS } from "../machines/port.js";
import type { RealMachine } from "../machines/real-machines.js";
import { formatFigure, type Note } from "../support/figures.js";

/** The seconds of a run on one thread, by the clock. */
export interface SequentialTime {
  whole: number;
  /** The part that goes to right sides, where it is known. */
  act?: number;
}

/** The same by a machine's prices. */
export interface PricedTime extends SequentialTime {
  /** The part that goes to taking changes in, which is alike in every program. */
  intake?: number;
}

/** Factors on a machine's prices. */
export interface Pace {
  action?: number;
  change?: number;
  rest: number;
}

/** Two timings of a light program can put one part above the whole. */
const LARGEST_PART = 0.9;

export function paceOf(timed: SequentialTime, priced: PricedTime): Pace {
  if (!(timed.whole > 0 && priced.whole > 0)) return { rest: 1 };
  const { act: pricedAct = 0, intake: pricedIntake = 0 } = priced;
  const pricedRest = priced.whole - pricedAct - pricedIntake;
  if (!timed.act || pricedAct === 0 || pricedRest <= 0) return { rest: timed.whole / priced.whole };
  const act = Math.min(timed.act, LARGEST_PART * timed.whole);
  const intake = Math.min(pricedIntake, LARGEST_PART * (timed.whole - act));
  return {
    action: act / pricedAct,
    change: pricedIntake > 0 ? intake / pricedIntake : undefined,
    rest: (timed.whole - act - intake) / pricedRest,
  };
}

export function atPace(machine: Machine, { rest, action = rest, change = rest }: Pace): Machine {
  const own: Partial<Record<Operation, number>> = { action, change };
  const factorOn = (operation: Operation): number =>
    SHARING_OPERATIONS.includes(operation) ? 1 : (own[operation] ?? rest);
  const prices = OPERATIONS.map((one) => [one, machine.seconds[one] * factorOn(one)]);
  return { ...machine, seconds: Object.fromEntries(prices) };
}

export function paceNote({ action, rest }: Pace, { name, processor }: RealMachine): Note {
  const factors =
    action === undefined
      ? `×${formatFigure(rest)}`
      : `×${formatFigure(rest)} for matching and ×${formatFigure(action)} for right sides`;
  const text = `The prices of ${name}'s work are fitted to this program's time on one ${processor}: ${factors}.`;
  return { kind: "remark", text };
}
