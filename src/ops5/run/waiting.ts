import { PENDING, type Pending } from "../../rete/matcher.js";

/**
 * Why work has stopped for now. After "pending" the matcher is owed the same question again, so the
 * work must go on; after "paused" it may be dropped, and so after "suspended", when a firing waits
 * for a promise, and after "held", at the engine's `holdAt`.
 */
export type Interruption = "pending" | "paused" | "suspended" | "held";
export type Resumable<Result = void> = Generator<Interruption, Result>;

/** Asks a matcher until it has the answer. */
export function* answerTo<Answer>(ask: () => Answer | Pending): Resumable<Answer> {
  for (;;) {
    const answer = ask();
    if (answer !== PENDING) return answer;
    yield "pending";
  }
}

/** Lets signals, timers and worker events be handled. */
export function eventLoopTurn(): Promise<void> {
  const later: (then: () => void) => unknown = globalThis.setImmediate ?? setTimeout;
  return new Promise((resolve) => later(resolve));
}

/** Does some work without a pause. Only for a matcher on this thread. */
export function atOnce<Result>(work: Resumable<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Does some work, and gives the event loop a turn at each pause. */
export async function inTurns<Result>(work: Resumable<Result>): Promise<Result> {
  for (; ; await eventLoopTurn()) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Resolves when `promise` does, or sooner if `signal` aborts. */
export function untilAborted(promise: Promise<void>, signal?: AbortSignal): Promise<void> {
  if (!signal) return promise;
  return new Promise((resolve) => {
    const end = (): void => {
      signal.removeEventListener("abort", end);
      resolve();
    };
    signal.addEventListener("abort", end);
    if (signal.aborted) end();
    else promise.then(end);
  });
}
