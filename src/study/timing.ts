// Has a real machine time a study's points: in this process, or as rank 0 of a job of their own.
import type { RealMachine } from "../machines/real-machines.js";
import type { Runtime } from "../machines/runtime.js";
import { THREADS } from "../machines/threads.js";
import { builtModule } from "../support/package.js";
import { type Measurement, type PaceRequest, PointTimer, type TimedPoint } from "./measure.js";
import type { Pace } from "./pace.js";
import type { Subject, SubjectModule } from "./subject.js";
import type { SubjectSource } from "./worker.js";

export type Timing = Pick<PointTimer, "measure" | "fitPace">;

interface Request {
  source: SubjectSource;
  repeat: number | undefined;
}

async function openTimer({ source, repeat }: Request, runtime: Runtime): Promise<PointTimer> {
  const { open } = (await import(source.module)) as SubjectModule;
  return new PointTimer(await open(source.data, runtime), runtime, repeat);
}

/** Runs as rank 0. */
export async function measure(
  request: Request & { point: TimedPoint; where: string },
  runtime: Runtime,
): Promise<Measurement> {
  return (await openTimer(request, runtime)).measure(request.point, request.where);
}

/** Runs as rank 0. */
export async function fitPace(request: Request & PaceRequest, runtime: Runtime): Promise<Pace> {
  return (await openTimer(request, runtime)).fitPace(request);
}

export function timingOn({ launch }: RealMachine, subject: Subject, request: Request): Timing {
  if (!launch) return new PointTimer(subject, THREADS, request.repeat);
  const run = <Result>(size: number, name: string, more: object): Promise<Result> =>
    launch(size, {
      module: builtModule("study/timing.js"),
      export: name,
      input: { ...request, ...more },
    });
  return {
    measure: ({ partition, baseline, timeline }: TimedPoint, where: string): Promise<Measurement> =>
      run(partition.pes, "measure", { point: { partition, baseline, timeline }, where }),
    fitPace: (asked: PaceRequest): Promise<Pace> => run(1, "fitPace", asked),
  };
}
