import { loadMachine } from "../../src/machines/load.js";
import { prepareProgram } from "../../src/ops5/program.js";
import { runSequentially } from "../../src/study/rules/sequential-run.js";
import { baselinePartition, simulateRun } from "../../src/study/rules/simulated-run.js";
import { loadWorkload } from "../../workloads/index.js";

export const PRESTO = loadMachine("presto");

export const repeat = (count, text) =>
  Array.from({ length: count }, (_, at) => text(at)).join("\n");

/** Makes the sequential run of a bundled name or of a program's text. */
export async function study(nameOrText, memories = "list", maxCycles = undefined) {
  const program = nameOrText.includes("(")
    ? { sources: [{ name: "t.ops", text: nameOrText }] }
    : await loadWorkload(nameOrText);
  const prepared = await prepareProgram({ ...program, maxCycles });
  const sequential = await runSequentially(prepared, { memories });
  const experiment = { prepared, input: sequential.input, network: { memories } };
  const simulate = (machine, partition = baselinePartition(machine)) =>
    simulateRun(experiment, machine, { copies: null, ...partition });
  const speedup = async (machine, partition) =>
    (await simulate(machine)).report.elapsed / (await simulate(machine, partition)).report.elapsed;
  return { ...sequential, simulate, speedup };
}
