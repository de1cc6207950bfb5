import { PENDING, type Pending } from "../../rete/matcher.js";

/**
 * Why work has stopped for now. After "pending" the matcher is owed the same question again, so the
 * work must go on; after "paused" it may be dropped.
 */
export type Interruption = "pending" | "paused";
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
  return new Promise((resolve) => setImmediate(resolve));
}
