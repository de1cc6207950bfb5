import type { Strategy } from "../../rete/matcher.js";
import { constantIn, NO_LEFT_SIDE } from "../semantics/right-side.js";
import { type Atom, atomText } from "../syntax/atoms.js";
import type { SourceText } from "../syntax/source.js";
import type { Call } from "../syntax/tree.js";
import { compileAction } from "./actions.js";
import { back } from "./back.js";
import { formatInstantiation } from "./display.js";
import { elementsLike, printElements, printMatches } from "./inspect.js";
import type { ActiveRule } from "./rule-base.js";
import type { Runtime, WatchLevel } from "./runtime.js";
import { Scope } from "./scope.js";
import { answerTo, type Resumable } from "./waiting.js";

/** Carries out any checked command but `run` and `exit`, which are the engine's. */
export function* obey(runtime: Runtime, call: Call, source: SourceText): Resumable {
  const { matcher, memory, rules } = runtime;
  const atoms = call.terms.map(constantIn) as Atom[];
  const [first] = atoms;
  const print = (line: string): void => runtime.channels.output.writeLine(line);
  const tagged = (): number[] => atoms.flatMap((tag) => memory.elements.withTag(Number(tag)) ?? []);
  const named = (): ActiveRule[] => atoms.map((name) => rules.named(name));
  switch (call.name) {
    case "REMOVE":
      for (const element of atoms.includes("*") ? memory.elements.ordered() : tagged()) {
        memory.remove(element);
      }
      break;
    case "STRATEGY":
      if (first === undefined) print(runtime.strategy.toUpperCase());
      else runtime.setStrategy(atomText(first).toLowerCase() as Strategy);
      break;
    case "WATCH":
      if (first === undefined) print(String(runtime.watchLevel));
      else runtime.setWatchLevel(first as WatchLevel);
      break;
    case "WM":
      printElements(runtime, first === undefined ? memory.elements.ordered() : tagged());
      break;
    case "PPWM":
      printElements(runtime, elementsLike(runtime, call.terms));
      break;
    case "PM":
      for (const { rule } of first === undefined ? rules.all() : named()) {
        print(rule.source.slice(rule.syntax));
      }
      break;
    case "CS":
      for (const waiting of yield* answerTo(() => matcher.conflictSet())) {
        print(formatInstantiation(runtime, waiting));
      }
      break;
    case "MATCHES":
      for (const rule of named()) printMatches(runtime, rule);
      break;
    case "PBREAK":
      for (const rule of named()) rule.breaks = !rule.breaks;
      if (first !== undefined) break;
      for (const { rule, breaks } of rules.all()) if (breaks) print(rule.name);
      break;
    case "BACK": {
      const wanted = Number(first ?? 1);
      const undone = yield* back(runtime, wanted);
      if (undone < wanted)
        runtime.note(`Went back ${undone} of ${wanted} firings: no more are kept.`);
      break;
    }
    default:
      compileAction(new Scope(runtime, source, NO_LEFT_SIDE, []), call).run();
  }
}
