import type { Port, Wait } from "../machines/port.js";
import { advanceToPause, startThreads } from "../machines/threads.js";
import { builtModule } from "../support/package.js";
import { EXCHANGES } from "./exchange.js";
import { Workspace } from "./kernel.js";
import { type Layout, pesOf } from "./layout.js";
import { learn } from "./learn.js";
import { Share } from "./share.js";
import type { Lesson, Trainer } from "./trainer.js";

// Slots of the desk, on which the calling thread leaves its next request and finds the answer.
const FROM = 0;
const TO = 1;
const RATE = 2;
/** 1 to have the weights written back. */
const STORE = 3;
const LOSS = 4;
const SLOTS = 5;

interface Assignment {
  readonly lesson: Lesson;
  readonly layout: Layout;
  readonly desk: Float64Array;
}

function* serve(port: Port, share: Share, { lesson, desk }: Assignment): Wait<void> {
  const { samples, order } = lesson;
  for (;;) {
    yield* port.barrier();
    let loss = 0;
    for (let at = desk[FROM]; at < desk[TO]; at++) {
      loss += yield* learn(port, EXCHANGES.memory, share, samples, order[at], desk[RATE]);
    }
    if (desk[STORE]) share.store();
    const [total] = yield* port.reduce("sum", Float64Array.of(loss));
    if (port.rank !== 0) continue;
    desk[LOSS] = total;
    yield* port.pause();
  }
}

/** What each thread runs. It takes its weights at once, so that they count as start-up. */
export function trainShare(port: Port, assignment: Assignment): Wait<void> {
  const { lesson, layout } = assignment;
  return serve(port, new Share(lesson.connections, layout, port.rank, new Workspace()), assignment);
}

export async function startThreadedTrainer(
  lesson: Lesson,
  layout: Layout,
  timeline: boolean,
): Promise<Trainer> {
  const desk = new Float64Array(new SharedArrayBuffer(SLOTS * 8));
  const assignment: Assignment = { lesson, layout, desk };
  const share = new Share(lesson.connections, layout, 0, new Workspace());
  const run = await startThreads({
    size: pesOf(layout),
    worker: {
      module: builtModule("neural/threaded-trainer.js"),
      export: "trainShare",
      input: assignment,
    },
    leader: (port: Port): Wait<void> => serve(port, share, assignment),
    timeline,
  });
  async function request(from: number, to: number, rate: number, store: boolean): Promise<number> {
    desk[FROM] = from;
    desk[TO] = to;
    desk[RATE] = rate;
    desk[STORE] = Number(store);
    await advanceToPause(run);
    return desk[LOSS];
  }
  return {
    learn: (from: number, to: number, rate: number = lesson.rate): Promise<number> =>
      request(from, to, rate, false),
    async store(): Promise<void> {
      await request(0, 0, 0, true);
    },
    report: run.report.bind(run),
    close: (): Promise<void> => run.close(),
  };
}
