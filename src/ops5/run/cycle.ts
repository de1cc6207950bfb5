import type { ElementId } from "../../rete/elements.js";
import { type Instantiation, PENDING } from "../../rete/matcher.js";
import { compileAction } from "./actions.js";
import { formatInstantiation } from "./display.js";
import type { ActiveRule } from "./rule-base.js";
import { inRule } from "./run-error.js";
import type { Runtime } from "./runtime.js";
import { Scope } from "./scope.js";
import type { Interruption } from "./waiting.js";

/** Why a run ended: nothing matched, a `halt`, its number of cycles, or a `pbreak`. */
export type Ending = "idle" | "halt" | "limit" | "break";

/** Told of a firing before its actions. `elements` is valid only during the call. */
export type FiringListener = (
  cycle: number,
  rule: ActiveRule,
  elements: readonly ElementId[],
) => void;

/** Reading the clock costs about a tenth of a light cycle, so it is read this seldom. */
const CLOCK_MASK = 7;

/** The recognize-act cycle. */
export class Cycle {
  count = 0;
  /** Replaced rather than changed, so that a listener may remove itself. */
  listeners: readonly FiringListener[] = [];

  constructor(private readonly runtime: Runtime) {}

  /** Fires rules until the count reaches `last`, the run ends, or the clock passes `deadline`. */
  run(last: number, deadline: number): Ending | Interruption {
    const { runtime } = this;
    const { matcher, rules } = runtime;
    runtime.halted = false;
    while (this.count < last) {
      const instantiation = matcher.best();
      if (instantiation === null) return "idle";
      if (instantiation === PENDING) return "pending";
      matcher.markFired();
      const active = rules.withId(instantiation.rule) as ActiveRule;
      this.fire(active, instantiation);
      runtime.tidy();
      if (runtime.halted) return "halt";
      if (active.breaks) {
        runtime.note(`Stopped after rule ${active.rule.label}, in cycle ${this.count} (pbreak).`);
        return "break";
      }
      if ((this.count & CLOCK_MASK) === 0 && Date.now() >= deadline) return "paused";
    }
    return "limit";
  }

  private fire(active: ActiveRule, instantiation: Instantiation): void {
    const { runtime, listeners } = this;
    const cycle = ++this.count;
    active.firings++;
    active.actions ??= this.compile(active);
    const { actions, rule } = active;
    runtime.matched = instantiation.elements;
    runtime.memory.beginFiring(cycle, instantiation);
    let at = 0;
    try {
      if (runtime.watchLevel > 0)
        runtime.trace(`${cycle}. ${formatInstantiation(runtime, instantiation)}`);
      for (let one = 0; one < listeners.length; one++) {
        listeners[one](cycle, active, instantiation.elements);
      }
      for (; at < actions.length; at++) actions[at]();
    } catch (error) {
      throw inRule(error, rule, rule.syntax.actions[at] ?? rule.syntax, cycle);
    } finally {
      runtime.memory.endFiring();
    }
  }

  private compile({ rule, held }: ActiveRule): (() => void)[] {
    const scope = new Scope(this.runtime, rule.source, rule, held);
    return rule.syntax.actions.map((action) => compileAction(scope, action));
  }
}
