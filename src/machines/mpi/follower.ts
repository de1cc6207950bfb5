// What ranks 1 and up do: run the workers of rank 0's groups, one after the other.
import type { Port, Wait } from "../port.js";
import { type Job, loadJob } from "../runtime.js";
import { createLog, filledPart, Stopwatch, sharedClock, startLog } from "../threads/stopwatch.js";
import { IDLE } from "../timeline.js";
import { Mailbox, Notice } from "./mailbox.js";
import { RankPort } from "./rank-port.js";
import type { Standstill } from "./standstill.js";
import type { Transport } from "./transport.js";

export interface Assignment {
  readonly worker: Job;
  readonly timeline: boolean;
}

async function work(mailbox: Mailbox, worker: Job, log: Float64Array | undefined): Promise<void> {
  const stopwatch = log && new Stopwatch(log);
  const tell = (standstill: Standstill): void => mailbox.tell(0, Notice.Standstill, standstill);
  const processor = await loadJob<(port: Port, input: unknown) => Wait<unknown>>(worker);
  const program = await processor(new RankPort(mailbox, stopwatch, tell), worker.input);
  mailbox.tell(0, Notice.Ready);
  const startedAt = mailbox.expect<number>(0, Notice.Go);
  if (startedAt === undefined) return;
  if (log) startLog(log, startedAt);
  stopwatch?.resumeWork();
  let step = program.next();
  while (!step.done && !mailbox.isStopped) step = program.next();
  if (!step.done) return;
  stopwatch?.turnTo(IDLE);
  tell({ sent: mailbox.sent, received: mailbox.received });
  mailbox.tell(0, Notice.Result, step.value);
}

export async function follow(transport: Transport): Promise<void> {
  for (;;) {
    let log: Float64Array | undefined;
    const mailbox: Mailbox = new Mailbox(transport, {
      [Notice.Clock]: (): void => mailbox.tell(0, Notice.Clock, sharedClock()),
      [Notice.Log]: (): void => mailbox.tell(0, Notice.Log, log && filledPart(log)),
    });
    mailbox.open();
    const assignment = mailbox.expect<Assignment>(0, Notice.Start);
    if (!assignment) return;
    if (assignment.timeline) log = createLog(transport.size);
    await work(mailbox, assignment.worker, log);
    while (!mailbox.isStopped) transport.wait();
  }
}
