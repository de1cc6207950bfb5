// Lets a right side wait for a promise. An action works out all its values before it changes
// anything, so it can be left and begun again. The second time, each call that has had an effect
// gives what it gave the first time.
import { isThenable } from "./host-values.js";

/** Thrown out of an action, which may be begun again once `settled` has resolved. */
export class Suspension {
  constructor(readonly settled: Promise<void>) {}
}

interface Outcome {
  value?: unknown;
  failure?: { error: unknown };
}

export class Replay {
  private outcomes: Outcome[] = [];
  private next = 0;
  private action = -1;

  beginFiring(): void {
    this.action = -1;
  }

  /** Before a suspended action is begun again. */
  rewind(): void {
    this.next = 0;
  }

  /** What `call` gives, or what its promise has come to. `action` is the index of the one under way. */
  once(action: number, call: () => unknown): unknown {
    if (action !== this.action) {
      this.action = action;
      this.outcomes = [];
      this.next = 0;
    }
    const known = this.outcomes[this.next++];
    if (known?.failure) throw known.failure.error;
    if (known) return known.value;
    const outcome: Outcome = { value: call() };
    this.outcomes.push(outcome);
    if (!isThenable(outcome.value)) return outcome.value;
    const keep = (value: unknown): void => {
      outcome.value = value;
    };
    const fail = (error: unknown): void => {
      outcome.failure = { error };
    };
    throw new Suspension(Promise.resolve(outcome.value).then(keep, fail));
  }
}
