// The elements that a program's text and facts spell out. An engine without rules makes them, so
// that they are placed in their fields exactly as in a run.
import { ElementStore } from "../../rete/elements.js";
import { Network } from "../../rete/network/network.js";
import { Engine } from "../engine.js";
import { atomsOf } from "../run/display.js";
import { replayingIo } from "../run/io.js";
import type { Plan, Step } from "../semantics/plan.js";
import type { Atom } from "../syntax/atoms.js";
import type { Term } from "../syntax/tree.js";

/** A step, or a stretch of them that only makes elements of constants. */
export type Stage =
  | Extract<Step, { kind: "rule" | "command" | "settings" }>
  | { kind: "data"; elements: Atom[][]; file: string };

const isConstant = (term: Term): boolean =>
  (term.kind === "attribute" ? term.name : term).kind === "constant";

/** The file that a step comes from, if it only makes elements of constants. */
function dataFile(step: Step): string | undefined {
  if (step.kind === "facts") return step.facts.table.file;
  if (step.kind === "makes") return step.source.name;
  const isData =
    step.kind === "command" && step.call.name === "MAKE" && step.call.terms.every(isConstant);
  return isData ? step.source.name : undefined;
}

function elementsMadeBy(plan: Plan, steps: Step[]): Atom[][] {
  const store = new ElementStore();
  const io = replayingIo({ lines: [], files: [] });
  const engine = new Engine({ store, matcher: new Network(store, { memories: "hashed" }), io });
  engine.load({ ...plan, steps, diagnostics: [] });
  engine.finishSync();
  return engine.runtime.memory.elements
    .ordered()
    .map((element) => atomsOf(engine.runtime, element));
}

export function stagesOf(plan: Plan): Stage[] {
  const stages: Stage[] = [];
  for (let at = 0; at < plan.steps.length; ) {
    const first = at++;
    const file = dataFile(plan.steps[first]);
    if (file === undefined) {
      stages.push(plan.steps[first] as Stage);
      continue;
    }
    while (at < plan.steps.length && dataFile(plan.steps[at]) === file) at++;
    stages.push({
      kind: "data",
      elements: elementsMadeBy(plan, plan.steps.slice(first, at)),
      file,
    });
  }
  return stages;
}
