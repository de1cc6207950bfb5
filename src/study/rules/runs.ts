// Running one rule program again and again, alike each time.
import type { Engine } from "../../ops5/engine.js";
import { type Io, type RecordedInput, replayingIo } from "../../ops5/run/io.js";
import { eventLoopTurn } from "../../ops5/run/waiting.js";
import { type PreparedProgram, startProgram } from "../../ops5/start.js";
import type { ElementStore } from "../../rete/elements.js";
import { type Matcher, PENDING } from "../../rete/matcher.js";
import type { NetworkOptions } from "../../rete/network/network.js";
import { mix32 } from "../../support/random.js";

/** A program with all that it read, and the kind of network that it is studied on. */
export interface Experiment {
  prepared: PreparedProgram;
  input: RecordedInput;
  network: NetworkOptions;
}

interface StartedRun {
  engine: Engine;
  /** A digest of the firings so far, each with its rule and time tags. */
  answer(): string;
  /** Runs to the end, and matches the last changes too, as a sequential eager network always does. */
  finish(): Promise<void>;
}

/** Has a matcher do all that it was told. A partitioned one waits until it is asked something. */
export async function catchUp(engine: Engine, matcher: Matcher): Promise<void> {
  while (engine.guarded(() => matcher.best()) === PENDING) await eventLoopTurn();
}

/** Starts a program whose output goes nowhere. Its input is replayed, unless `io` is given. */
export function startRun(
  { prepared, input }: Pick<Experiment, "prepared" | "input">,
  store: ElementStore,
  matcher: Matcher,
  io: Io = replayingIo(input),
): StartedRun {
  const engine = startProgram(prepared, { store, matcher, io, watch: 0 });
  let digest = 0;
  engine.onFiring((_, { pattern }, elements) => {
    digest = mix32(digest + pattern.id + 1);
    for (let at = 0; at < elements.length; at++) digest = mix32(digest + store.tagOf(elements[at]));
  });
  const finish = async (): Promise<void> => {
    await engine.finish();
    await catchUp(engine, matcher);
  };
  return { engine, finish, answer: (): string => `${engine.cycles} ${digest >>> 0}` };
}
