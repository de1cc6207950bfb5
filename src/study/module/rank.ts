// Runs a user's program on one rank, and says in their terms what went wrong.
import { ANY, type Wait } from "../../machines/port.js";
import { describeWait } from "../../machines/port-rules.js";
import { formatPlace, InputError } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import type { Call, CheckedPort } from "./checked-port.js";
import { thrownBy, userPlaceOf } from "./places.js";
import type { Workload } from "./workload.js";

export interface UserProgram {
  workload: Workload;
  file: string;
  seed: number;
}

const MOST_RANKS_SHOWN = 8;

/** A call that was never started did nothing, and what follows from that would mislead. */
function refuseUnstarted({ call }: CheckedPort, file: string): void {
  if (call?.hasStarted !== false) return;
  const advice = `port.${call.name} does nothing without yield*. Write yield* port.${call.name}(…).`;
  throw new InputError(advice, userPlaceOf(call.site) ?? { file });
}

export function* runRank({ workload, file, seed }: UserProgram, port: CheckedPort): Wait<unknown> {
  const attempt = <Result>(step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      // What the runtime throws in a wait, such as another rank's failure, passes through here.
      const isRuntimes = port.call?.hasStarted && !(error instanceof RangeError);
      if (isRuntimes) throw error;
      throw thrownBy(`rank ${port.rank} of ${port.size}`, error, file);
    } finally {
      refuseUnstarted(port, file);
    }
  };
  const program = attempt(() => workload.processor(port, { seed }));
  if (typeof program?.next !== "function") {
    throw new InputError("its processor must be a generator: write *processor(port).", { file });
  }
  for (;;) {
    port.isWaiting = false;
    const { done, value } = attempt(() => program.next());
    if (done) return value;
    if (!port.isWaiting) {
      throw new InputError("a processor cannot yield by itself. Call a generator with yield*.", {
        file,
      });
    }
    yield value;
  }
}

function describeCall({ name, from, tag, site }: Call): string {
  const place = userPlaceOf(site);
  const what = name === "receive" ? describeWait(from, tag, "rank") : `for all in ${name}`;
  return place ? `${what}, at ${formatPlace(place)}` : what;
}

function firstOf(lines: string[], rest: string): string[] {
  const more = lines.length - MOST_RANKS_SHOWN;
  return more > 1 ? [...lines.slice(0, MOST_RANKS_SHOWN), `${more} more ${rest}`] : lines;
}

/** Says who waits for whom, and where, once no rank can go on. */
export function deadlockOf(ports: readonly CheckedPort[], file: string): InputError {
  const waits = ports.flatMap(({ rank, call }) =>
    call ? `rank ${rank} waits ${describeCall(call)}` : [],
  );
  const awaited = new Set(ports.map(({ call }) => call?.from));
  const ended = ports
    .filter(({ rank, call }) => !call && (awaited.has(rank) || awaited.has(ANY)))
    .map(({ rank }) => `rank ${rank} has ended`);
  const lines = [...firstOf(waits, "wait too"), ...firstOf(ended, "have ended")];
  return new InputError([`deadlock on ${counted(ports.length, "PE")}:`, ...lines].join("\n  "), {
    file,
  });
}
