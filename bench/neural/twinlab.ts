// Arguments: the layers, the number of threads.
import { bestLayout } from "../../src/neural/layout.js";
import { startTrainer } from "../../src/neural/start-trainer.js";
import { compete, jobAsked, SAMPLES } from "./contest.js";

const trainer = await startTrainer(jobAsked(), bestLayout("blocks", Number(process.argv[3])));
const learnAll = (): Promise<number> => trainer.learn(0, SAMPLES);
await compete({ learnAll, loss: learnAll });
await trainer.close();
