// A model of a real machine, fitted to timed runs of small programs: the probes.
//
// Each probe leans on one cost: of rule bases, nets, concept searches or bare messages. Least
// squares over their counted operations on one thread gives the price of each. What they take on
// two threads, beyond a simulation in which sharing is free, gives the costs of sharing. With one
// core, those stay assumed.
import { cpus, totalmem } from "node:os";
import type { Computer, SharedMemoryCosts } from "../../machines/host-file.js";
import { type RealMachine, THIS_COMPUTER } from "../../machines/real-machines.js";
import type { Runtime } from "../../machines/runtime.js";
import { THREADS } from "../../machines/threads.js";
import { builtModule } from "../../support/package.js";
import { NO_PROGRESS, type ReportProgress } from "../../support/progress.js";
import { sumOf } from "../../support/statistics.js";
import { wasDisturbed } from "../disturbance.js";
import { watchOtherPrograms } from "../other-programs.js";
import { fitPortCosts } from "./port-costs.js";
import { fitRuleCosts } from "./rule-costs.js";
import { ROUNDS } from "./timing.js";

export interface Calibration {
  computer: Computer;
  costs: SharedMemoryCosts;
  /** How far the model is from each timed run, relative to it. */
  errors: number[];
}

interface Target {
  name: string;
  pes: number;
  /** How the user has it started, if it is. */
  setUp?: string;
}

function describe({ setUp }: Target, { placement }: Runtime): string {
  const processor = cpus()[0]?.model.trim() ?? "unknown processor";
  if (!placement) return `This computer: ${processor}`;
  const where = placement.computers.length > 1 ? "between two computers" : "within one computer";
  return `${placement.software}, ${setUp}: ${processor}, with messages timed ${where}`;
}

/** Runs as rank 0, with one more processor if the machine has one. */
export async function timeProbes(
  target: Target,
  runtime: Runtime,
  report: ReportProgress = NO_PROGRESS,
): Promise<Calibration> {
  const { name, pes } = target;
  const freeCoresSince = watchOtherPrograms(runtime);
  let rounds = 0;
  const ticker = (what: string): (() => void) => {
    report(rounds, 2 * ROUNDS, what);
    return (): void => report(++rounds, 2 * ROUNDS, what);
  };
  const port = await fitPortCosts(runtime, pes > 1, ticker("messages and arithmetic"));
  const rules = await fitRuleCosts(runtime, port, ticker("rule bases"));
  const today = new Date().toISOString().slice(0, 10);
  return {
    computer: {
      name,
      description: describe(target, runtime),
      method: `least squares over timed probes, Node ${process.versions.node}, ${today}`,
      wasBusy: wasDisturbed(freeCoresSince(), Math.min(pes, 2), runtime.placement),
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

/** Runs as rank 0 of all that a launcher starts by itself. MPICH's starts one, whatever it has. */
export function countPes(_: unknown, { placement }: Runtime): number {
  const computers = placement?.computers ?? [];
  const started = sumOf(computers, ({ pes }) => pes);
  return started > 1 ? started : sumOf(computers, ({ cores }) => cores);
}

export async function calibrate(
  report: ReportProgress = NO_PROGRESS,
  machine: RealMachine = THIS_COMPUTER,
): Promise<Calibration> {
  const { name, launch } = machine;
  if (!launch) return timeProbes({ name, pes: machine.mostPes() }, THREADS, report);
  const module = builtModule("study/calibration/calibrate.js");
  const pes = Math.min(
    await launch<number>(undefined, { module, export: "countPes" }),
    machine.mostPes(),
  );
  const input: Target = { name, pes, setUp: machine.setUp?.() };
  return launch(Math.min(pes, 2), { module, export: "timeProbes", input });
}
