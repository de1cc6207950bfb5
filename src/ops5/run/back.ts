import type { ElementId } from "../../rete/elements.js";
import type { Instantiation } from "../../rete/matcher.js";
import { keyOf, lowCycle } from "./fired-log.js";
import { blocks } from "./naive.js";
import type { Runtime } from "./runtime.js";
import { answerTo, type Resumable } from "./waiting.js";

/** Takes some instantiations out of the conflict set, which a matcher can only do from the top. */
function* refract(
  { matcher }: Runtime,
  waiting: Instantiation[],
  hadFired: (instantiation: Instantiation) => boolean,
): Resumable {
  const fired = waiting.map(hadFired);
  const taken = waiting.slice(0, fired.lastIndexOf(true) + 1);
  for (const _ of taken) {
    yield* answerTo(() => matcher.best());
    matcher.markFired();
  }
  for (const [at, instantiation] of taken.entries()) if (!fired[at]) matcher.restore(instantiation);
}

/** Undoes up to `count` firings, and says how many it could. */
export function* back(runtime: Runtime, count: number): Resumable<number> {
  const { matcher, memory, rules, store } = runtime;
  const before = new Set((yield* answerTo(() => matcher.conflictSet())).map(keyOf));
  const touched: ElementId[] = [];
  const unmade: ElementId[] = [];
  const undone: Instantiation[] = [];
  while (undone.length < count) {
    const record = memory.history.pop();
    if (!record) break;
    const { instantiation, cycle } = record;
    const rule = rules.withId(instantiation.rule);
    if (runtime.watchLevel > 0) runtime.trace(`undo: ${cycle}. ${rule?.rule.name ?? ""}`);
    for (const change of record.changes.slice(0, record.changeCount))
      touched.push(Math.abs(change));
    for (const element of memory.undo(record)) unmade.push(element);
    const present = instantiation.elements.every((element) => memory.elements.has(element));
    if (rule && present) matcher.restore(instantiation);
    undone.push(instantiation);
  }
  if (undone.length === 0) return 0;

  const firedIn = memory.fired.cycles();
  firedIn.delete(keyOf(undone[undone.length - 1]));
  const records = memory.history.records().map((record) => ({ ...record, held: record.held() }));
  const waiting = yield* answerTo(() => matcher.conflictSet());
  yield* refract(runtime, waiting, (instantiation) => {
    const cycle = firedIn.get(keyOf(instantiation));
    const pattern = rules.withId(instantiation.rule)?.pattern;
    if (cycle === undefined || !pattern) return false;
    const blocker = (element: ElementId): boolean =>
      blocks(store, pattern, instantiation.elements, element);
    if (before.has(keyOf(instantiation)) && !touched.some(blocker)) return false;
    // One that was blocked and freed again since it fired is new.
    return !records.some((record) => lowCycle(record.cycle) >= cycle && record.held.some(blocker));
  });
  for (const element of unmade) memory.elements.release(element);
  return undone.length;
}
