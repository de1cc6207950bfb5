// The formula of `or`, from the sizes of the branches in one PE's trial.
import type { Trial } from "../../logic/or/trial.js";
import { type Machine, secondsWith } from "../../machines/machine.js";
import { messageSeconds } from "../../machines/message-times.js";
import { limitOf } from "../limits.js";
import type { Estimate } from "../subject.js";

const EVEN =
  "It takes every PE to find a branch at once, except along the longest chain of branches.";
const FEW_MESSAGES =
  "It counts only the hand-overs on the longest chain, and not the answers that go to PE 0.";

/** Brent's bound: the work W beyond the span S is shared, and T = (W − S)/P + S + the span's hand-overs. */
export function estimateSearch(trial: Trial, machine: Machine, pes: number): Estimate {
  const { work, span, handOvers, meanWords } = trial;
  const price = secondsWith(machine, pes).test;
  const shared = (work * price) / pes;
  const waiting = span * price * (1 - 1 / pes);
  const handOver = messageSeconds(machine, Math.ceil(meanWords)) + meanWords * price;
  const messages = pes > 1 ? handOvers * handOver : 0;
  const whole = shared + waiting + messages;
  return {
    speedup: (work * machine.seconds.test) / whole,
    account: {
      time: { work: shared, messages, waiting },
      ifMore: {
        work: "It leaves out copying the branches, and starting on each.",
        waiting: EVEN,
        messages: FEW_MESSAGES,
      },
      ifLess: { waiting: "Its trial cuts the search more coarsely than PEs that ask for work do." },
    },
    extras: { parallelism: work / span },
    limit: limitOf(shared, whole, [
      [waiting, "The longest chain of branches"],
      [messages, "Handing branches over"],
    ]),
  };
}
