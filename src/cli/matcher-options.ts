// The options that say where a rule base is matched.

import { type Command, Option } from "commander";
import { MAX_PES, MAX_THREADS, searchRefusal } from "../machines/machine.js";
import type { ElementStore } from "../rete/elements.js";
import { openMatcher } from "../rete/open.js";
import type { OpenMatcher } from "../rete/open-matcher.js";
import type { Memories } from "../rete/sequential.js";
import { UsageError } from "../support/errors.js";
import { type EncodingChoice, textOptions } from "./encoding-option.js";
import { wholeNumber } from "./options.js";

export interface MatcherChoice extends EncodingChoice {
  threads?: number;
  machine?: string;
  pes?: number;
  scheme?: string;
  copies?: number;
  memories: Memories;
  matchLimit?: number;
}

export function memoriesOption(usual: Memories): Option {
  return new Option("--memories <kind>", "hash each memory, or scan it as the thesis does")
    .choices(["hashed", "list"])
    .default(usual);
}

export function addMatcherOptions(command: Command): Command {
  const threads = new Option("--threads <n>", "match on this many threads");
  return command
    .addOption(threads.argParser(wholeNumber(1, MAX_THREADS)).conflicts(["machine", "pes"]))
    .option("--machine <name|file>", "match on a modelled machine (see twinlab machines)")
    .option("--pes <n>", "how many of its processors to use", wholeNumber(1, MAX_PES))
    .option("--scheme <name>", "how to partition the network, such as rule, top-node or twin")
    .option("--copies <m>", "copies of each part of the network", wholeNumber(1, MAX_PES))
    .addOption(memoriesOption("hashed"));
}

/** Opens the matcher that the options ask for. Always `close` it. */
export async function openChosenMatcher(
  store: ElementStore,
  choice: MatcherChoice,
  hasMuchData: boolean = false,
): Promise<OpenMatcher> {
  const { threads, pes, scheme, copies, memories, matchLimit: tokenLimit } = choice;
  const common = { scheme, copies, memories, tokenLimit, hasMuchData };
  if (choice.machine === undefined) {
    if (pes !== undefined)
      throw new UsageError("--pes needs a --machine. For this computer, use --threads.");
    return openMatcher(store, { ...common, threads });
  }
  const { realMachineNamed } = await import("../machines/real-machines.js");
  const real = realMachineNamed(choice.machine);
  if (real?.launch) {
    throw new UsageError(
      `Only a study runs on ${real.name}: twinlab speedup --machine ${real.name}`,
    );
  }
  if (real) {
    if ((pes ?? 1) > MAX_THREADS)
      throw new UsageError(`The host runs at most ${MAX_THREADS} threads.`);
    const { availableParallelism } = await import("node:os");
    return openMatcher(store, {
      ...common,
      threads: pes ?? Math.min(MAX_THREADS, availableParallelism()),
    });
  }
  const { loadMachine } = await import("../machines/load.js");
  const machine = loadMachine(choice.machine, {}, textOptions(choice));
  const { RULE_SEARCHES } = await import("../rete/schemes.js");
  const refusal = searchRefusal(machine, RULE_SEARCHES);
  if (refusal) throw new UsageError(`${machine.name} cannot run a rule base. ${refusal}`);
  return openMatcher(store, { ...common, machine, pes });
}
