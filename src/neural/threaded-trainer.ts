import type { Port, Wait } from "../machines/port.js";
import { advanceToPause, startThreads } from "../machines/threads.js";
import { builtModule } from "../support/package.js";
import { COLLECTIVES } from "./collectives.js";
import { Workspace } from "./kernel.js";
import { type Layout, pesOf } from "./layout.js";
import { learn } from "./learn.js";
import { NetPart } from "./net-part.js";
import type { Trainer, TrainingJob } from "./trainer.js";

// Slots of the request array, in which the calling thread says what to do next and finds the answer.
const FROM = 0;
const TO = 1;
const RATE = 2;
/** 1 to have the weights written back. */
const STORE = 3;
const LOSS = 4;
const SLOTS = 5;

interface Assignment {
  readonly job: TrainingJob;
  readonly layout: Layout;
  readonly request: Float64Array;
}

function* serve(port: Port, netPart: NetPart, { job, request }: Assignment): Wait<void> {
  const { samples, order } = job;
  for (;;) {
    yield* port.barrier();
    let loss = 0;
    for (let at = request[FROM]; at < request[TO]; at++) {
      loss += yield* learn(port, COLLECTIVES.memory, netPart, samples, order[at], request[RATE]);
    }
    if (request[STORE]) netPart.store();
    const [total] = yield* port.reduce("sum", Float64Array.of(loss));
    if (port.rank !== 0) continue;
    request[LOSS] = total;
    yield* port.pause();
  }
}

/** What each thread runs. It takes its weights at once, so that they count as start-up. */
export function trainShare(port: Port, assignment: Assignment): Wait<void> {
  const { job, layout } = assignment;
  return serve(port, new NetPart(job.connections, layout, port.rank, new Workspace()), assignment);
}

export async function startThreadedTrainer(
  job: TrainingJob,
  layout: Layout,
  timeline: boolean,
): Promise<Trainer> {
  const request = new Float64Array(new SharedArrayBuffer(SLOTS * 8));
  const assignment: Assignment = { job, layout, request };
  const netPart = new NetPart(job.connections, layout, 0, new Workspace());
  const run = await startThreads({
    size: pesOf(layout),
    worker: {
      module: builtModule("neural/threaded-trainer.js"),
      export: "trainShare",
      input: assignment,
    },
    leader: (port: Port): Wait<void> => serve(port, netPart, assignment),
    timeline,
  });
  async function ask(from: number, to: number, rate: number, store: boolean): Promise<number> {
    request[FROM] = from;
    request[TO] = to;
    request[RATE] = rate;
    request[STORE] = Number(store);
    await advanceToPause(run);
    return request[LOSS];
  }
  return {
    learn: (from: number, to: number, rate: number = job.rate): Promise<number> =>
      ask(from, to, rate, false),
    async store(): Promise<void> {
      await ask(0, 0, 0, true);
    },
    report: run.report.bind(run),
    close: (): Promise<void> => run.close(),
  };
}
