import type { Runtime } from "../machines/runtime.js";
import { THREADS } from "../machines/threads.js";
import { type Layout, pesOf } from "./layout.js";
import { WholeNet } from "./net-part.js";
import { startThreadedTrainer } from "./threaded-trainer.js";
import type { Trainer, TrainingJob } from "./trainer.js";

function soleTrainer({ connections, samples, order, rate: usualRate }: TrainingJob): Trainer {
  const net = new WholeNet(connections);
  return {
    async learn(from: number, to: number, rate: number = usualRate): Promise<number> {
      let loss = 0;
      for (let at = from; at < to; at++) loss += net.learn(samples, order[at], rate);
      return loss;
    },
    store: async (): Promise<void> => net.store(),
    close: async (): Promise<void> => {},
  };
}

/** Resolves when every thread has its weights and is ready to learn. */
export async function startTrainer(
  job: TrainingJob,
  layout: Layout,
  timeline: boolean = false,
  runtime: Runtime = THREADS,
): Promise<Trainer> {
  if (pesOf(layout) === 1 && !timeline) return soleTrainer(job);
  return startThreadedTrainer(job, layout, timeline, runtime);
}
