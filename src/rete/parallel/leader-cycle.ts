import { ANY, type Port, type Wait } from "../../machines/port.js";
import { MatchLimitError, PENDING } from "../matcher.js";
import { type NetworkOptions, SLICE } from "../network/network.js";
import type { Desk } from "./desk.js";
import { type Nomination, pack, unpack } from "./nomination.js";
import { Part } from "./part.js";

// The cycle for shared memory, with two messages to a thread: rank 0 broadcasts all changes of a
// firing at once, and each other rank answers with its best instantiation.

// Tags of the answers. The tag of a batch is how many nominations it asks to have listed.
const BEST = 0;
const LISTED = 1;
/** The rule and the limit of a MatchLimitError. */
const OVER_LIMIT = 2;

/** A longer batch may not fit in a thread's ring, and moves on only while its sender waits. */
const LONG_BATCH = 8192;

/** Rank 0, which runs on the engine's thread. */
export function* lead(port: Port, desk: Desk, options: NetworkOptions): Wait<void> {
  const part = new Part(port, options);
  for (;;) {
    const network = part.network;
    const { batch, listed } = desk;
    port.work("act", "action", desk.actions);
    if (port.size > 1) port.broadcast(batch, listed);
    if (batch.length > LONG_BATCH) yield* port.barrier();

    // Long matching pauses without an answer, so that signals and dead workers are noticed.
    let pauseAt = network.effort() + SLICE;
    for (let next = 0; next < batch.length; ) {
      next = part.obey(batch, next);
      if (network.effort() < pauseAt) continue;
      pauseAt = network.effort() + SLICE;
      yield* port.pause();
    }
    let winner = part.nominate();
    for (; winner === PENDING; winner = part.nominate()) yield* port.pause();
    if (listed > 0) desk.all = part.nominateMany(listed);
    part.charge();

    for (let waiting = port.size - 1; waiting > 0; ) {
      const { tag, data } = yield* port.receive<Int32Array>(ANY);
      if (tag === OVER_LIMIT) throw new MatchLimitError(data[0], data[1]);
      if (tag === LISTED) desk.all = desk.all.concat(unpack(data));
      else {
        winner = desk.referee.better(winner, data);
        port.work("resolve", "ranking", 1);
        waiting--;
      }
    }
    desk.winner = winner;
    desk.answered = true;
    yield* port.pause();
  }
}

/** Every other rank. */
export function* follow(port: Port, options: NetworkOptions): Wait<void> {
  const part = new Part(port, options);
  for (;;) {
    const { tag: listed, data: batch } = yield* port.receive<Int32Array>(0);
    if (batch.length > LONG_BATCH) yield* port.barrier();
    try {
      for (let next = 0; next < batch.length; ) next = part.obey(batch, next);
      const best = part.nominate(Number.POSITIVE_INFINITY) as Nomination;
      if (listed > 0) port.send(0, pack(part.nominateMany(listed)), LISTED);
      part.charge();
      port.send(0, best, BEST);
    } catch (error) {
      if (!(error instanceof MatchLimitError)) throw error;
      port.send(0, Int32Array.of(error.rule, error.limit), OVER_LIMIT);
    }
  }
}
