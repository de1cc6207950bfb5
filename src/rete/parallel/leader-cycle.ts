// A series of firings that change nothing is fetched in one round.
import { ANY, type Port, type Wait } from "../../machines/port.js";
import { MatchLimitError, PENDING } from "../matcher.js";
import { type NetworkOptions, SLICE } from "../network/network.js";
import { pack, unpack } from "./candidate.js";
import { Part } from "./part.js";
import type { RoundState } from "./round-state.js";

// The cycle for shared memory, with two messages to a thread: rank 0 broadcasts all changes of a
// firing at once, and each other rank answers with its best instantiation.

// Message tags.
const BEST = 0;
const LISTED = 1;
/** The rule and the limit of a MatchLimitError, from a sender that sheds tokens. Its answer follows. */
const OVER_LIMIT = 2;
/**
 * How many slices the sender has spent on this round. A thread that has spent fewer works ahead
 * for one, or else joins that each had put off would be done one thread after the other.
 */
const STILL_BUSY = 3;
/** Plus how many candidates each is to list. */
const BATCH = 4;

/** A longer batch may not fit in a thread's ring, and moves on only while its sender waits. */
const LONG_BATCH = 8192;
/** Asking for the effort makes the kernel catch up, so that is not done for each. */
const COMMANDS_PER_LOOK = 16;

/** Rank 0, which runs on the engine's thread. */
export function* lead(port: Port, round: RoundState, options: NetworkOptions): Wait<void> {
  const part = new Part(port, { ...options, sheds: true });
  for (;;) {
    const { batch, listed } = round;
    port.work("act", "action", round.actions);
    if (port.size > 1) {
      port.work("act", "packing", round.changes);
      port.broadcast(batch, BATCH + listed);
    }
    if (batch.length > LONG_BATCH) yield* port.barrier();

    // Long matching pauses without an answer, so that signals and dead workers are noticed.
    let pauseAt = part.network.effort() + SLICE;
    for (let next = 0, obeyed = 1; next < batch.length; obeyed++) {
      next = part.obey(batch, next);
      if (obeyed % COMMANDS_PER_LOOK !== 0 || part.network.effort() < pauseAt) continue;
      pauseAt = part.network.effort() + SLICE;
      yield* port.pause();
    }
    let slices = 0;
    let winner = part.bestCandidate();
    for (; winner === PENDING; winner = part.bestCandidate()) {
      part.chargeInDetail();
      port.broadcast(Int32Array.of(++slices), STILL_BUSY);
      yield* port.pause();
    }
    if (listed > 0) round.lists.push(part.candidates(listed));
    part.chargeInDetail();

    for (let waiting = port.size - 1; waiting > 0; ) {
      const { tag, data } = yield* port.receive<Int32Array>(ANY);
      if (tag === BEST) {
        winner = round.order.better(winner, data);
        port.work("resolve", "ranking", 1);
        waiting--;
      } else if (tag === LISTED) round.lists.push(unpack(data));
      else if (tag === OVER_LIMIT) round.overLimit ??= new MatchLimitError(data[0], data[1]);
      else if (data[0] > slices) {
        port.broadcast(Int32Array.of(++slices), STILL_BUSY);
        part.workAhead();
        yield* port.pause();
      }
    }
    if (port.size > 1) {
      port.work("resolve", "round", 1);
      for (const list of round.lists) port.work("resolve", "packing", list.length);
    }
    round.overLimit ??= part.network.overLimit;
    round.winner = winner;
    round.weight = part.network.weight();
    round.rounds++;
    round.answered = true;
    yield* port.pause();
  }
}

/** Carries out a batch and answers it. Says how many slices that took. */
function answer(port: Port, part: Part, batch: Int32Array, listed: number): number {
  for (let next = 0; next < batch.length; ) next = part.obey(batch, next);
  let slices = 0;
  let best = part.bestCandidate();
  for (; best === PENDING; best = part.bestCandidate()) {
    part.chargeInDetail();
    port.send(0, Int32Array.of(++slices), STILL_BUSY);
  }
  if (listed > 0) port.send(0, pack(part.candidates(listed)), LISTED);
  part.chargeInDetail();
  const { overLimit } = part.network;
  if (overLimit) port.send(0, Int32Array.of(overLimit.rule, overLimit.limit), OVER_LIMIT);
  port.send(0, best, BEST);
  return slices;
}

/** Every other rank. */
export function* follow(port: Port, options: NetworkOptions): Wait<void> {
  const part = new Part(port, { ...options, sheds: true });
  for (let slices = 0; ; ) {
    const { tag, data } = yield* port.receive<Int32Array>(0);
    if (data.length > LONG_BATCH) yield* port.barrier();
    if (tag >= BATCH) slices = answer(port, part, data, tag - BATCH);
    else if (data[0] > slices) {
      slices++;
      part.workAhead();
    }
  }
}
