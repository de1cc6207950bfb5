// A run as the page shows it.
import { formatElement } from "../../ops5/run/display.js";
import type { ElementId } from "../../rete/elements.js";
import { clip } from "../../support/errors.js";
import { counted, grouped } from "../../support/phrases.js";
import { type Attempt, MOST_OUTPUT, type Stage } from "./attempt.js";

const MOST_LISTED = 100;
const LONGEST_ELEMENT = 300;
/** Little enough to lay out five times a second. */
const OUTPUT_WHILE_RUNNING = 3000;

export interface Progress {
  cycle: number;
  output: string;
  /** The cycle that it is going back to, from the start. */
  backTo?: number;
}

export interface RunView extends Progress {
  stage: Stage;
  status: string;
  notes: string[];
  /** What the program has been told, for a study to tell it again. */
  answers: string[];
  /** The files that the program has written. */
  written: [name: string, text: string][];
  rules: { name: string; label: string; firings: number }[];
  lastFiring?: {
    label: string;
    matched: string[];
    changes: { added: boolean; text: string }[];
    unlisted: number;
  };
  /** `size` is unknown while joins are put off. */
  conflictSet: { size?: number; best: { name: string; label: string; tags: number[] }[] };
}

export interface MemoryView {
  size: number;
  /** How many of them the filter lets through. */
  found: number;
  /** Newest first. */
  elements: { text: string; isNew: boolean }[];
}

function textOf({ engine }: Attempt, element: ElementId): string {
  return clip(formatElement(engine.runtime, element), LONGEST_ELEMENT);
}

export function progressOf(
  { engine, output }: Attempt,
  most: number = OUTPUT_WHILE_RUNNING,
): Progress {
  const cut = output.length > most ? "[the earlier output is left out]\n" : "";
  return { cycle: engine.cycles, output: cut + output.slice(-most) };
}

function statusOf({ stage, engine, lastFiring }: Attempt): string {
  const { cycles, ending } = engine;
  const after = `after ${counted(cycles, "firing")}`;
  if (stage === "asking") return `Waiting for your answer, in cycle ${grouped(cycles)}.`;
  if (stage === "failed") return `Stopped by a fault, in cycle ${grouped(cycles)}.`;
  if (stage === "held" && !lastFiring) return "Ready. Nothing has fired yet.";
  if (stage === "held")
    return `Paused ${after}. The last was ${clip(lastFiring?.rule.rule.label ?? "")}.`;
  if (ending === "halt") return `Halted ${after}.`;
  if (ending === "idle") return `Ended ${after}: nothing is left to fire.`;
  const limit = engine.reachedMaxCycles
    ? "the limit under Options"
    : "as the program's own commands say";
  return `Ended ${after}, ${limit}.`;
}

function conflictSetOf({ engine, network, survey }: Attempt): RunView["conflictSet"] {
  // After a halt, a lazy network would do joins that the program was never meant to pay for.
  if (engine.isBroken || (!survey && engine.ending === "halt")) return { best: [] };
  const { rules, store } = engine.runtime;
  const { firings, areAll } = engine.guarded(() => network.upcoming(MOST_LISTED));
  const best = firings.flatMap(({ rule, elements }) => {
    const active = rules.withId(rule);
    const tags = elements.map((element) => store.tagOf(element));
    return active ? { name: active.rule.name, label: active.rule.label, tags } : [];
  });
  return { best, size: survey || areAll ? network.conflictSetSize() : undefined };
}

function lastFiringOf(attempt: Attempt): RunView["lastFiring"] {
  if (!attempt.lastFiring) return undefined;
  const { rule, matched, changes } = attempt.lastFiring;
  return {
    label: rule.rule.label,
    matched: matched.map((element) => textOf(attempt, element)),
    changes: changes
      .slice(0, MOST_LISTED)
      .map((change) => ({ added: change > 0, text: textOf(attempt, Math.abs(change)) })),
    unlisted: Math.max(0, changes.length - MOST_LISTED),
  };
}

export function runView(attempt: Attempt): RunView {
  const { rules } = attempt.engine.runtime;
  return {
    ...progressOf(attempt, MOST_OUTPUT),
    stage: attempt.stage,
    status: statusOf(attempt),
    notes: attempt.notes.slice(-MOST_LISTED),
    answers: attempt.setting.answers.slice(0, attempt.answersRead).filter((line) => line !== null),
    written: [...attempt.written],
    rules: rules.all().map(({ rule: { name, label }, firings }) => ({ name, label, firings })),
    lastFiring: lastFiringOf(attempt),
    conflictSet: conflictSetOf(attempt),
  };
}

/** The newest `most` elements whose text has every word of `filter`. An attribute and its value are one word. */
export function memoryView(attempt: Attempt, filter: string, most: number): MemoryView {
  const { runtime } = attempt.engine;
  const words =
    filter
      .toUpperCase()
      .replace(/\s+/g, " ")
      .match(/\^\S+ [^\s^]+|\S+/g) ?? [];
  const all = runtime.memory.elements.ordered().reverse();
  const passes = (element: ElementId): boolean => {
    const text = formatElement(runtime, element).toUpperCase();
    return words.every((word) => text.includes(word));
  };
  const found = words.length === 0 ? all : all.filter(passes);
  const changes = new Set(attempt.lastFiring?.changes);
  const elements = found
    .slice(0, most)
    .map((element) => ({ text: textOf(attempt, element), isNew: changes.has(element) }));
  return { size: all.length, found: found.length, elements };
}
