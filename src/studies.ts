// The public API of `twinlab/studies`: what `twinlab speedup` does, from JavaScript.
import { resolve } from "node:path";
import { DEFAULT_SEED } from "../workloads/index.js";
import { loadMachine as readMachine } from "./machines/load.js";
import { parseSweep } from "./machines/overrides.js";
import { checkResult } from "./report/read-result.js";
import { writeReport as writeFolder } from "./report/write-report.js";
import { checkStudyOptions, type StudyOptions } from "./study/library-options.js";
import { provenanceOf } from "./study/provenance.js";
import { type MachineRecord, machineRecord, type StudyResult } from "./study/result.js";
import { conduct, USUAL_MACHINE } from "./study/study.js";
import { UsageError } from "./support/errors.js";
import type { ReportProgress } from "./support/progress.js";

export { ANY, type Message, type Operation, type Payload, type Wait } from "./machines/port.js";
export type { Costs, Port, Workload } from "./study/module/workload.js";
export type { StudyPoint } from "./study/result.js";
export type { StudyOptions, StudyResult };

/** A machine's constants, each with its source. `runStudy` takes it in place of a name. */
export interface Machine extends Readonly<MachineRecord> {
  readonly pes: number;
}

const origins = new WeakMap<object, { machine: string; set: Record<string, number> }>();

function deepFrozen<Value>(value: Value): Value {
  if (typeof value === "object" && value !== null) Object.values(value).forEach(deepFrozen);
  return Object.freeze(value);
}

/** A bundled machine or a machine file, with some of its numbers changed as by `--set`. */
export function loadMachine(nameOrFile: string, set: Record<string, number> = {}): Machine {
  const model = readMachine(nameOrFile, set);
  // A change to it would change no study, so it is refused.
  const machine = deepFrozen({ ...machineRecord(model), pes: model.pes });
  origins.set(machine, { machine: nameOrFile, set: { ...set } });
  return machine;
}

/** `workload` is what `twinlab speedup` takes: a name or a file, or a rule base's several files. */
export async function runStudy(
  workload: string | readonly string[],
  options: StudyOptions<Machine> = {},
): Promise<StudyResult> {
  const names = [workload].flat();
  checkStudyOptions(names, options);
  const {
    machines = [USUAL_MACHINE],
    pes,
    schemes,
    copies,
    set = {},
    repeat,
    seed,
    onProgress,
    onNote,
    ...rest
  } = options;
  const all = machines.map((machine) => {
    const origin = typeof machine === "string" ? { machine, set: {} } : origins.get(machine);
    if (!origin) throw new UsageError("A machine is a name, a file or what loadMachine gave.");
    return origin;
  });
  const changed = all.filter((one) => Object.keys(one.set).length > 0);
  const sweep = {
    machines: all.filter((one) => !changed.includes(one)).map(({ machine }) => machine),
    pes: pes && [...new Set(pes)].sort((a, b) => a - b),
    schemes: schemes && [...new Set(schemes)],
    copies: copies && [...new Set(copies)],
    sets: parseSweep(Object.entries(set).map(([name, values]) => `${name}=${values}`)),
  };
  const noted = new Set<string>();
  const note = (message: string): void => {
    if (!noted.has(message)) onNote?.(message);
    noted.add(message);
  };
  const request = {
    names,
    seed: seed ?? DEFAULT_SEED,
    options: rest.options ?? {},
    text: { encoding: rest.encoding, onWarning: note },
  };
  const { result } = await conduct(
    { request, sweep, changed, repeat },
    {
      note,
      withProgress: <Result>(
        title: string,
        work: (report: ReportProgress) => Promise<Result>,
      ): Promise<Result> => work((done, total) => onProgress?.(title, done, total)),
    },
  );
  const asked = JSON.stringify({
    ...options,
    machines: all.map((one) => (changed.includes(one) ? one : one.machine)),
  });
  return { ...result, provenance: provenanceOf(`runStudy(${JSON.stringify(workload)}, ${asked})`) };
}

/** Writes a page with its charts and data, in place of the folder's last report. Gives the page's path. */
export function writeReport(folder: string, results: StudyResult | readonly StudyResult[]): string {
  const all = [results].flat();
  if (typeof folder !== "string" || folder === "" || all.length === 0) {
    throw new UsageError("writeReport takes the name of a folder, and one result or more.");
  }
  return resolve(
    writeFolder(
      folder,
      all.map((result, at) => checkResult(result, `result ${at + 1}`)),
    ),
  );
}
