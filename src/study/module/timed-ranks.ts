// Times a user's program on real processors, which are kept from run to run.
import { ANY, type Port, type Wait } from "../../machines/port.js";
import { reportSince } from "../../machines/report-since.js";
import type { Group, Runtime } from "../../machines/runtime.js";
import { advanceToPause } from "../../machines/threads.js";
import type { TimeReport } from "../../machines/timeline.js";
import { secondsSince } from "../../support/clock.js";
import { builtModule } from "../../support/package.js";
import { CheckedPort, HIGHEST_TAG } from "./checked-port.js";
import { loadModule, type ModuleSource } from "./load.js";
import { runRank, type UserProgram } from "./rank.js";

const END_OF_RUN: number = HIGHEST_TAG + 1;
const NOTHING: Int32Array = new Int32Array(0);

/** Throws away the messages that nobody received, which the next run would take for its own. */
function* clearMessages(port: Port): Wait<void> {
  port.broadcast(NOTHING, END_OF_RUN);
  port.send(port.rank, NOTHING, END_OF_RUN);
  for (let left = port.size; left > 0; ) {
    if ((yield* port.receive(ANY)).tag === END_OF_RUN) left--;
  }
}

/** Rank 0 pauses before each run and after it, and hands over its answer. */
function* runAgainAndAgain(
  program: UserProgram,
  port: Port,
  onAnswer?: (answer: unknown) => void,
): Wait<void> {
  for (;;) {
    yield* port.barrier();
    if (port.rank === 0) yield* port.pause();
    yield* port.barrier();
    const answer = yield* runRank(program, new CheckedPort(port, false));
    yield* port.barrier();
    onAnswer?.(answer);
    if (port.rank === 0) yield* port.pause();
    yield* port.barrier();
    yield* clearMessages(port);
  }
}

/** What every rank but 0 runs. */
export async function follow(
  port: Port,
  { source, seed }: { source: ModuleSource; seed: number },
): Promise<Wait<void>> {
  return runAgainAndAgain({ workload: await loadModule(source), file: source.file, seed }, port);
}

/** Always `close` them. */
export class TimedRanks {
  private constructor(
    private readonly run: Group<void>,
    private readonly last: { answer?: unknown },
  ) {}

  static async start(
    runtime: Runtime,
    source: ModuleSource,
    program: UserProgram,
    size: number,
    watch: boolean,
  ): Promise<TimedRanks> {
    const last: { answer?: unknown } = {};
    const keep = (answer: unknown): void => {
      last.answer = answer;
    };
    const run = await runtime.start({
      size,
      timeline: watch,
      worker: {
        module: builtModule("study/module/timed-ranks.js"),
        export: "follow",
        input: { source, seed: program.seed },
      },
      leader: (port: Port): Wait<void> => runAgainAndAgain(program, port, keep),
    });
    return new TimedRanks(run, last);
  }

  /** From the start of all ranks until the last has ended. */
  async time(): Promise<{ seconds: number; answer: unknown; report?: TimeReport }> {
    const { run } = this;
    await advanceToPause(run);
    const earlier = run.report();
    const start = performance.now();
    await advanceToPause(run);
    const seconds = secondsSince(start);
    const whole = run.report();
    return {
      seconds,
      answer: this.last.answer,
      report: whole && earlier && reportSince(whole, earlier),
    };
  }

  close(): Promise<void> {
    return this.run.close();
  }
}
