import type { Engine } from "./engine.js";
import type { Plan } from "./semantics/plan.js";
import { shown } from "./syntax/atoms.js";

/** Why a run did less than the user may expect, if it did. */
export function endingNote(engine: Engine, { rules }: Plan): string | undefined {
  if (engine.reachedMaxCycles) {
    const looping = engine.loopingRules();
    const note = `Stopped after ${engine.cycles} cycles, the limit that --max-cycles sets.`;
    return looping.length > 0 ? `${note} Still firing: ${looping.join(", ")}.` : note;
  }
  if (engine.cycles > 0 || engine.ending !== "idle" || rules.length === 0) return undefined;
  if (engine.runtime.memory.changes > 0)
    return "Nothing matched, so no rule fired. For the reason, try twinlab why PROGRAM RULE.";
  // A rule that a bare element can fire is most likely the one that starts the program.
  const starter = rules
    .map(({ conditions }) => conditions.filter(({ negated }) => !negated))
    .find((positives) => positives.length === 1 && positives[0].tests.length === 1);
  const className = starter?.[0].className ?? "START";
  return `Nothing matched: the program makes no elements. Give it one with -e, as in -e "(make ${shown(className)})".`;
}
