import { join } from "node:path";
import { machineWith } from "../../src/machines/host-file.js";
import { BUNDLED_MACHINES, loadMachine } from "../../src/machines/load.js";
import * as concepts from "../../src/study/concept/subject.js";
import * as neural from "../../src/study/neural/subject.js";
import * as rules from "../../src/study/rules/subject.js";
import { UNWATCHED } from "../../src/study/subject.js";
import { scratchFolder } from "../support/cli.js";
import { COSTS } from "../support/host.js";

export const MACHINES = [...BUNDLED_MACHINES.map((name) => loadMachine(name)), machineWith(COSTS)];

export function machineOfFile(fields) {
  const folder = scratchFolder({ "m.json": JSON.stringify({ version: 1, ...fields }) });
  return loadMachine(join(folder, "m.json"));
}

/** The same machine, from a file that names some other parts. */
export function withParts({ name, network, processor, schemes, numbers }, parts) {
  const entries = Object.entries(numbers).map(([key, { value }]) => [
    key,
    { value, status: "assumed" },
  ]);
  const fields = { name, network, processor, schemes, numbers: Object.fromEntries(entries) };
  return machineOfFile({ ...fields, ...parts });
}

const MODULES = { rules, neural, concepts };

export async function subjectOf(family, names, options = {}) {
  const { prepare, open } = MODULES[family];
  return open(await prepare({ names, seed: 1, options }, () => {}));
}

/** All that a study learns of one point. */
export async function figuresOf(subject, model, name, pes, copiesAsked) {
  const platform = { name: model.name, isHost: false, model };
  const scheme = subject.schemes.find((one) => one.name === name);
  const refusal = scheme.refusal?.(platform, pes);
  if (refusal) return { refused: true };
  const copies = scheme.copies?.(platform, pes, copiesAsked) ?? null;
  const partition = { scheme: name, pes, copies };
  return {
    copies,
    formula: subject.formula(model, partition),
    run: await subject.simulate(model, partition, UNWATCHED),
  };
}
