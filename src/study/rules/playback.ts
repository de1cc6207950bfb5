// Times the engine without any matching, by giving it the answers that a network gave before.
import { ElementStore } from "../../rete/elements.js";
import {
  type Instantiation,
  type Matcher,
  PENDING,
  type Pending,
  type Refraction,
} from "../../rete/matcher.js";
import { Network } from "../../rete/network/network.js";
import { secondsSince } from "../../support/clock.js";
import { type Experiment, startRun } from "./runs.js";

/** A network's answers, in order. */
export interface Answers {
  /** Each best as its rule, its number of elements and those; or -1 for none. */
  bests: number[];
  others: unknown[];
}

class AnsweringNetwork extends Network {
  readonly answers: Answers = { bests: [], others: [] };

  override best(): Instantiation | null | Pending {
    const best = super.best();
    if (best === null) this.answers.bests.push(-1);
    else if (best !== PENDING) {
      this.answers.bests.push(best.rule, best.elements.length, ...best.elements);
    }
    return best;
  }

  override refraction(): Refraction {
    return this.noted(super.refraction());
  }

  override conflictSet(): Instantiation[] {
    return this.noted(super.conflictSet());
  }

  private noted<Answer>(answer: Answer): Answer {
    this.answers.others.push(answer);
    return answer;
  }
}

class Playback implements Matcher {
  private nextBest = 0;
  private nextOther = 0;

  constructor(private readonly answers: Answers) {}

  addRule(): void {}
  removeRule(): void {}
  setStrategy(): void {}
  add(): void {}
  remove(): void {}
  markFired(): void {}
  setFired(): void {}

  best(): Instantiation | null {
    const { bests } = this.answers;
    const rule = bests[this.nextBest++] ?? -1;
    if (rule < 0) return null;
    const start = this.nextBest + 1;
    this.nextBest = start + bests[start - 1];
    return { rule, elements: bests.slice(start, this.nextBest) };
  }

  mayFire(): boolean {
    return this.answers.bests[this.nextBest] >= 0;
  }

  refraction(): Refraction {
    return this.answers.others[this.nextOther++] as Refraction;
  }

  conflictSet(): Instantiation[] {
    return this.answers.others[this.nextOther++] as Instantiation[];
  }
}

/** The answers are the same with any memories, so this takes the quickest. */
export async function recordAnswers(experiment: Experiment): Promise<Answers> {
  const store = new ElementStore();
  const network = new AnsweringNetwork(store, { ...experiment.network, countOnly: true });
  await startRun(experiment, store, network).finish();
  return network.answers;
}

/** The seconds of the right sides, their external functions and the cycle itself. */
export async function timeEngine(experiment: Experiment, answers: Answers): Promise<number> {
  const { finish } = startRun(experiment, new ElementStore(), new Playback(answers));
  const start = performance.now();
  await finish();
  return secondsSince(start);
}
