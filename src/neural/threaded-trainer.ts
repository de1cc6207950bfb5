import type { Port, Wait } from "../machines/port.js";
import { meetForRequest, type Runtime } from "../machines/runtime.js";
import { advanceToPause } from "../machines/threads.js";
import { builtModule } from "../support/package.js";
import { COLLECTIVES } from "./collectives.js";
import { Workspace } from "./kernel.js";
import { type Layout, pesOf } from "./layout.js";
import { learn } from "./learn.js";
import { NetPart } from "./net-part.js";
import type { Trainer, TrainingJob } from "./trainer.js";

// Slots of the request array, in which rank 0 says what to do next and finds the answer.
const FROM = 0;
const TO = 1;
const RATE = 2;
/** 1 to have the weights written back. */
const STORE = 3;
const LOSS = 4;
const SLOTS = 5;

/** The tag of the weights that go back to rank 0. It is none of those of `learn`. */
const WEIGHTS = 100;

interface Assignment {
  readonly job: TrainingJob;
  readonly layout: Layout;
  readonly sharesMemory: boolean;
}

/** Without shared memory each rank stores into its own copy of the net, so rank 0 fetches them. */
function* gatherWeights(port: Port, own: NetPart, { job, layout }: Assignment): Wait<void> {
  const learnedBy = ({ blocks }: NetPart): Float32Array[] =>
    blocks.flatMap(({ weights, biases }) => [weights, biases]);
  if (port.rank !== 0) {
    for (const values of learnedBy(own)) port.send(0, values, WEIGHTS);
    return;
  }
  for (let rank = 1; rank < port.size; rank++) {
    const part = new NetPart(job.connections, layout, rank, new Workspace());
    for (const values of learnedBy(part)) values.set((yield* port.receive(rank, WEIGHTS)).data);
    part.store();
  }
}

function* serve(
  port: Port,
  netPart: NetPart,
  assignment: Assignment,
  request: Float64Array = new Float64Array(SLOTS),
): Wait<void> {
  const { samples, order } = assignment.job;
  for (;;) {
    const asked = yield* meetForRequest(port, request);
    let loss = 0;
    for (let at = asked[FROM]; at < asked[TO]; at++) {
      loss += yield* learn(port, COLLECTIVES.memory, netPart, samples, order[at], asked[RATE]);
    }
    if (asked[STORE]) {
      netPart.store();
      if (!assignment.sharesMemory) yield* gatherWeights(port, netPart, assignment);
    }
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
  runtime: Runtime,
): Promise<Trainer> {
  const request = new Float64Array(SLOTS);
  const assignment: Assignment = { job, layout, sharesMemory: runtime.sharesMemory };
  const netPart = new NetPart(job.connections, layout, 0, new Workspace());
  const run = await runtime.start({
    size: pesOf(layout),
    worker: {
      module: builtModule("neural/threaded-trainer.js"),
      export: "trainShare",
      input: assignment,
    },
    leader: (port: Port): Wait<void> => serve(port, netPart, assignment, request),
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
