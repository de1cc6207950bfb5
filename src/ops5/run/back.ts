import type { ElementId } from "../../rete/elements.js";
import { keyOf } from "../../rete/matcher.js";
import type { Runtime } from "./runtime.js";
import { answerTo, type Resumable } from "./waiting.js";

/** Undoes up to `count` firings, and says how many it could. */
export function* back(runtime: Runtime, count: number): Resumable<number> {
  const { matcher, memory, rules } = runtime;
  const refraction = yield* answerTo(() => matcher.refraction());
  memory.history.noteLosses(refraction.losses);
  const fired = new Map(refraction.fired.map((one) => [keyOf(one), one]));
  const unmade: ElementId[] = [];
  let undone = 0;
  for (; undone < count; undone++) {
    const record = memory.history.pop();
    if (!record) break;
    const { instantiation, cycle, lost = [] } = record;
    const rule = rules.withId(instantiation.rule);
    if (runtime.watchLevel > 0) runtime.trace(`undo: ${cycle}. ${rule?.rule.name ?? ""}`);
    for (const element of memory.undo(record)) unmade.push(element);
    // The matcher takes for new whatever the undoing makes match again.
    for (const one of lost) fired.set(keyOf(one), one);
    fired.delete(keyOf(instantiation));
  }
  matcher.setFired([...fired.values()]);
  // Threads that cannot hold these can hand the run back only before anything else changes.
  yield* answerTo(() => matcher.refraction());
  for (const element of unmade) runtime.store.release(element);
  return undone;
}
