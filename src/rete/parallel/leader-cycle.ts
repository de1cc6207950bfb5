import { ANY, type Port, type Wait } from "../../machines/port.js";
import { MatchLimitError, PENDING } from "../matcher.js";
import { type NetworkOptions, SLICE } from "../network/network.js";
import type { Desk } from "./desk.js";
import type { Nomination } from "./nomination.js";
import { Part } from "./part.js";

// The cycle for shared memory, with two messages to a thread: rank 0 broadcasts all changes of a
// firing at once, and each other rank answers with its best instantiation.

// Message tags.
const CHANGES = 0;
const CHANGES_AND_LIST = 1;
const BEST = 2;
const LISTED = 3;
/** The rule and the limit of a MatchLimitError. */
const OVER_LIMIT = 4;

/** Rank 0, which runs on the engine's thread. */
export function* lead(port: Port, desk: Desk, options: NetworkOptions): Wait<void> {
  const part = new Part(port, options);
  for (;;) {
    const network = part.network;
    const { batch, wantsAll } = desk;
    port.work("act", "action", desk.actions);
    if (port.size > 1) port.broadcast(batch, wantsAll ? CHANGES_AND_LIST : CHANGES);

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
    if (wantsAll) desk.all = part.nominateAll();
    part.charge();

    for (let waiting = port.size - 1; waiting > 0; ) {
      const { tag, data } = yield* port.receive<Int32Array>(ANY);
      if (tag === OVER_LIMIT) throw new MatchLimitError(data[0], data[1]);
      if (tag === LISTED) desk.all.push(data);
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
    const { tag, data: batch } = yield* port.receive<Int32Array>(0);
    try {
      for (let next = 0; next < batch.length; ) next = part.obey(batch, next);
      const best = part.nominate(Number.POSITIVE_INFINITY) as Nomination;
      if (tag === CHANGES_AND_LIST) for (const one of part.nominateAll()) port.send(0, one, LISTED);
      part.charge();
      port.send(0, best, BEST);
    } catch (error) {
      if (!(error instanceof MatchLimitError)) throw error;
      port.send(0, Int32Array.of(error.rule, error.limit), OVER_LIMIT);
    }
  }
}
