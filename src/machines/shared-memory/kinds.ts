import type { Note } from "../../support/figures.js";
import type { CountedRun, Counters } from "../gauges.js";
import type { AccessCounter, Fabric, InterconnectKind } from "../interconnects/interconnect.js";
import type { Operation } from "../port.js";
import { SharedAccesses } from "./access-counter.js";
import { ContendedMemory, MessageSteps } from "./contended-memory.js";
import { AccessCosts, COMMON_NUMBERS, type Design, type Numbers } from "./design.js";
import { CROSSBAR, HELD_BUS, MEMORY_BUS, REPLICATED } from "./designs.js";
import { gaugesOf, notesOf, slowdownOf } from "./gauges.js";

function kindOf(design: Design): InterconnectKind {
  return {
    numbers: { ...design.numbers, ...COMMON_NUMBERS },
    // A message is written once for all to read, and all messages share one medium. So these run a
    // bus's programs, with the same work as on other models. "memory" would run the threads' own.
    medium: "shared-bus",
    machineKind: "shared-memory",
    Model: class extends ContendedMemory {
      constructor(fabric: Fabric) {
        super(design, fabric);
      }
    },
    gauges: gaugesOf(design),
    notes: (_: CountedRun, alone: CountedRun): Note[] => notesOf(design, alone),
    sharedData: {
      operationSeconds(numbers: Numbers, operation: Operation): number {
        const costs = new AccessCosts(design, numbers);
        const { reads, writes } = costs.assumed(operation);
        return costs.seconds(reads, writes);
      },
      messageSeconds(numbers: Numbers, end: "send" | "receive", words: number): number {
        const steps = new MessageSteps(new AccessCosts(design, numbers), numbers);
        if (end === "receive") return steps.reading(words).seconds;
        return steps.writing(words).seconds + steps.queueing.seconds;
      },
      counter: (numbers: Numbers, counters: Counters): AccessCounter =>
        new SharedAccesses(design, numbers, counters),
      slowdown: (alone: CountedRun, pes: number): number => slowdownOf(design, alone, pes),
    },
  };
}

export const CONTENDED_MEMORIES: Readonly<Record<string, InterconnectKind>> = {
  "memory-bus": kindOf(MEMORY_BUS),
  crossbar: kindOf(CROSSBAR),
  "replicated-memory": kindOf(REPLICATED),
  "held-bus": kindOf(HELD_BUS),
};
