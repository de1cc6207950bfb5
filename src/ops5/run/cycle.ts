import type { ElementId } from "../../rete/elements.js";
import { type Instantiation, PENDING } from "../../rete/matcher.js";
import { formatInstantiation } from "./display.js";
import { Suspension } from "./replay.js";
import { RightSide } from "./right-side.js";
import type { ActiveRule } from "./rule-base.js";
import { inRule } from "./run-error.js";
import type { Runtime } from "./runtime.js";
import type { Interruption } from "./waiting.js";

/** Why a run ended: nothing matched, a `halt`, its number of cycles, or a `pbreak`. */
export type Ending = "idle" | "halt" | "limit" | "break";

/** Told of a firing before its actions. `elements` is valid only during the call. */
export type FiringListener = (
  cycle: number,
  rule: ActiveRule,
  elements: readonly ElementId[],
) => void;

/** Reading the clock costs as much as half a light cycle, so it waits longer while cycles are light. */
const LEAST_CLOCK_STRIDE = 8;
const MOST_CLOCK_STRIDE = 64;

/** The recognize-act cycle. */
export class Cycle {
  count = 0;
  /** Replaced rather than changed, so that a listener may remove itself. */
  listeners: readonly FiringListener[] = [];
  /** The firing that waits for a promise. It goes on in the next `run` after `until` has resolved. */
  suspended: { active: ActiveRule; until: Promise<void>; isReady: boolean } | undefined = undefined;
  /** Called when a firing has run to its end, before the next is chosen. */
  afterFiring: (() => void) | undefined = undefined;
  private clockStride = LEAST_CLOCK_STRIDE;
  private nextClockReading = LEAST_CLOCK_STRIDE;
  private lastTime = 0;

  constructor(private readonly runtime: Runtime) {}

  /** Takes so many cycles to have passed. */
  startAt(count: number): void {
    this.count = count;
    this.nextClockReading = count + this.clockStride;
  }

  /** Fires rules until the count reaches `last`, the run ends, or the clock passes `deadline`. */
  run(last: number, deadline: number): Ending | Exclude<Interruption, "held"> {
    const { runtime, suspended } = this;
    const { matcher, rules } = runtime;
    if (suspended) {
      if (suspended.isReady) this.resume(suspended.active);
      const ending = this.endingAfter(suspended.active);
      if (ending) return ending;
    }
    runtime.halted = false;
    while (this.count < last) {
      const instantiation = matcher.best();
      if (instantiation === null) return "idle";
      if (instantiation === PENDING) return "pending";
      matcher.markFired();
      const active = rules.withId(instantiation.rule) as ActiveRule;
      this.fire(active, instantiation);
      const ending = this.endingAfter(active);
      if (ending) return ending;
      if (this.count >= this.nextClockReading && this.readClock() >= deadline) return "paused";
    }
    return "limit";
  }

  /** Ends the suspended firing where it is. */
  abandon(): void {
    this.suspended = undefined;
    this.runtime.memory.endFiring();
  }

  private endingAfter(active: ActiveRule): Ending | "suspended" | undefined {
    const { runtime } = this;
    if (this.suspended) return "suspended";
    this.afterFiring?.();
    runtime.tidy();
    if (runtime.halted) return "halt";
    if (!active.breaks) return undefined;
    runtime.note(`Stopped after rule ${active.rule.label}, in cycle ${this.count} (pbreak).`);
    return "break";
  }

  private fire(active: ActiveRule, instantiation: Instantiation): void {
    const { runtime } = this;
    const cycle = ++this.count;
    active.firings++;
    active.rightSide ??= new RightSide(runtime, active.rule, active.held);
    runtime.matched = instantiation.elements;
    runtime.action = 0;
    runtime.replay?.beginFiring();
    runtime.memory.beginFiring(cycle, instantiation);
    try {
      if (runtime.watchLevel > 0 || this.listeners.length > 0) this.announce(active, instantiation);
      active.rightSide.run(cycle);
      runtime.memory.endFiring();
    } catch (error) {
      this.leave(active, error);
    }
  }

  private resume(active: ActiveRule): void {
    const { runtime } = this;
    this.suspended = undefined;
    runtime.replay?.rewind();
    try {
      active.rightSide?.resume();
      runtime.memory.endFiring();
    } catch (error) {
      this.leave(active, error);
    }
  }

  /** Suspends the firing under way, or ends it with a fault. */
  private leave(active: ActiveRule, thrown: unknown): void {
    const { runtime } = this;
    if (thrown instanceof Suspension) {
      const until = thrown.settled.then(() => {
        suspended.isReady = true;
      });
      const suspended = { active, until, isReady: false };
      this.suspended = suspended;
      return;
    }
    runtime.memory.endFiring();
    const { rule } = active;
    throw inRule(thrown, rule, rule.syntax.actions[runtime.action] ?? rule.syntax, this.count);
  }

  private announce(active: ActiveRule, instantiation: Instantiation): void {
    const { runtime, listeners, count } = this;
    if (runtime.watchLevel > 0)
      runtime.trace(`${count}. ${formatInstantiation(runtime, instantiation)}`);
    for (let one = 0; one < listeners.length; one++) {
      listeners[one](count, active, instantiation.elements);
    }
  }

  private readClock(): number {
    const time = Date.now();
    const longer = Math.min(MOST_CLOCK_STRIDE, this.clockStride * 2);
    this.clockStride = time === this.lastTime ? longer : LEAST_CLOCK_STRIDE;
    this.nextClockReading = this.count + this.clockStride;
    this.lastTime = time;
    return time;
  }
}
