import type { Machine } from "../machine.js";
import { messageSeconds } from "../message-times.js";

/** What a replay needs of a machine. Times are in clocks. */
export interface Costs {
  readonly clockSeconds: number;
  readonly contexts: number;
  readonly sharesPipeline: boolean;
  readonly load: number;
  readonly jump: number;
  /** In instructions. */
  readonly longArithmetic: number;
  readonly newGoal: number;
  readonly end: number;
  readonly suspend: number;
  readonly activate: number;
  readonly dereference: number;
  readonly bind: number;
  /** Reading a remote compound term. */
  fetch(words: number): number;
  /** Sending a goal, or word of its waking, to another unit. */
  message(words: number): number;
}

const LIST_CELL_WORDS = 2;

export function costsOf(machine: Machine): Costs {
  const value = (name: string): number => machine.numbers[name].value;
  const clockSeconds = value("pipeline.clock") * 1e-6;
  const scale = value("communication.scale");
  const messages: number[] = [];
  return {
    clockSeconds,
    contexts: value("contexts"),
    sharesPipeline: true,
    load: value("pipeline.load"),
    jump: value("pipeline.jump"),
    longArithmetic: value("pipeline.longArithmetic"),
    newGoal: value("command.newGoal"),
    end: value("command.end"),
    suspend: value("command.suspend"),
    activate: value("command.activate"),
    dereference: scale * value("command.dereference"),
    bind: scale * value("command.bind"),
    // Table 1 has only the list cell. The network moves a word in a clock.
    fetch: (words: number): number => scale * (value("command.listCell") + words - LIST_CELL_WORDS),
    message(words: number): number {
      messages[words] ??= messageSeconds(machine, words) / clockSeconds;
      return messages[words];
    },
  };
}

/** A pipeline for every goal, and commands that take no time. What is left is the span. */
export function unlimited(costs: Costs): Costs {
  const free = { newGoal: 0, end: 0, suspend: 0, activate: 0 };
  return { ...costs, ...free, sharesPipeline: false, contexts: Number.POSITIVE_INFINITY };
}
