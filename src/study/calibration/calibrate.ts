// A model of this computer, fitted to timed runs of small programs: the probes.
import { availableParallelism, cpus, totalmem } from "node:os";
import type { Computer, SharedMemoryCosts } from "../../machines/host-file.js";
import { MAX_THREADS } from "../../machines/machine.js";
import { NO_PROGRESS, type ReportProgress } from "../../support/progress.js";
import { wasDisturbed, watchOtherPrograms } from "../other-programs.js";
import { fitPortCosts } from "./port-costs.js";
import { fitRuleCosts } from "./rule-costs.js";
import { ROUNDS } from "./timing.js";

export interface Calibration {
  computer: Computer;
  costs: SharedMemoryCosts;
  /** How far the model is from each timed run, relative to it. */
  errors: number[];
}

export async function calibrate(report: ReportProgress = NO_PROGRESS): Promise<Calibration> {
  const pes = Math.min(availableParallelism(), MAX_THREADS);
  const freeCoresSince = watchOtherPrograms();
  let rounds = 0;
  const ticker = (what: string): (() => void) => {
    report(rounds, 2 * ROUNDS, what);
    return (): void => report(++rounds, 2 * ROUNDS, what);
  };
  const port = await fitPortCosts(pes > 1, ticker("messages and arithmetic"));
  const rules = await fitRuleCosts(port, ticker("rule bases"));
  const today = new Date().toISOString().slice(0, 10);
  return {
    computer: {
      description: `This computer: ${cpus()[0]?.model.trim() ?? "unknown processor"}`,
      method: `least squares over timed probes, Node ${process.versions.node}, ${today}`,
      wasBusy: wasDisturbed(freeCoresSince(), Math.min(pes, 2)),
      pes,
      memoryBytes: totalmem(),
    },
    costs: {
      operations: { ...port.operations, ...rules.operations },
      messages: port.messages,
      crowding: port.crowding,
    },
    errors: [...port.errors, ...rules.errors],
  };
}
