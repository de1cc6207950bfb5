import { setImmediate as nextTurn } from "node:timers/promises";
import { secondsSince } from "../support/clock.js";
import { InputError, UsageError } from "../support/errors.js";
import { NO_PROGRESS } from "../support/progress.js";
import { Random } from "../support/random.js";
import { maxOf, sumOf } from "../support/statistics.js";
import type { Data } from "./data.js";
import { encodeSamples, inputCount } from "./encoding.js";
import type { Fit } from "./evaluation.js";
import type { LeftOut } from "./examples.js";
import { bestLayout } from "./layout.js";
import { type Net, TrainedNet } from "./net.js";
import { readNet, type StoredNet } from "./net-file.js";
import { type Plan, type Portion, planTraining } from "./plan.js";
import {
  activationFor,
  activationOf,
  type HiddenActivation,
  newConnections,
  RECIPES,
  stepsFor,
} from "./recipes.js";
import { Schedule } from "./schedule.js";
import { startTrainer } from "./start-trainer.js";
import { checkOptions, type Epoch, type TrainingOptions } from "./train-options.js";
import { inOrder, type Trainer, type TrainingJob } from "./trainer.js";
import { areFinite, type Connection, layersOf, sharedCopy } from "./weights.js";

export type { Epoch, TrainingOptions };

/** For an amount it has the fields of `Fit`, if any examples are held out. */
export interface Training extends Partial<Fit> {
  net: Net;
  /** On the held-out examples, from 0 to 1. Null if there are none, and for an amount. */
  accuracy: number | null;
  /** The accuracy of always giving the held-out examples' commonest label. Null where `accuracy` is. */
  baseline: number | null;
  /** Of learning alone: reading, starting threads and testing are left out. */
  samplesPerSecond: number;
  epochs: Epoch[];
  trainedOn: number;
  heldOut: number;
  activation: HiddenActivation;
  /** The table's column that was learnt: its name, or its position from 1. */
  labelColumn?: string;
  /** The table's columns that are inputs, named likewise. */
  inputs?: readonly string[];
  /** The columns that were found to be of no use. */
  leftOut: readonly LeftOut[];
  /** How many of the inputs' values were missing. */
  filledIn: number;
  /** How many rows had no target. */
  skippedRows: number;
}

/** About a twentieth of a second's work, after which progress is told and the loss checked. */
const WEIGHTS_PER_STRETCH = 3e8;
const MOST_SAMPLES_PER_STRETCH = 10_000;

function weightCount(connections: readonly Connection[]): number {
  return sumOf(connections, ({ weights }) => weights.length);
}

/** One pass over the first `count` of the job's samples, which leaves the new weights in it. */
async function learnEpoch(
  trainer: Trainer,
  { connections, rate }: TrainingJob,
  { epoch, count, schedule }: { epoch: number; count: number; schedule: Schedule },
  tell: (learnt: number, loss: number) => void,
): Promise<{ loss: number; seconds: number }> {
  const affordable = Math.ceil(WEIGHTS_PER_STRETCH / weightCount(connections));
  const stretch = Math.min(MOST_SAMPLES_PER_STRETCH, affordable);
  const diverged = (what: string, sample: number): InputError =>
    new InputError(
      `Training diverged: by sample ${sample} of epoch ${epoch} ${what} no longer finite. ` +
        `The rate of ${rate} is too high; try a --rate below ${Math.min(1, rate / 4)}.`,
    );
  let loss = 0;
  let seconds = 0;
  for (let from = 0; from < count; from += stretch) {
    const to = Math.min(count, from + stretch);
    const started = performance.now();
    loss += await trainer.learn(from, to, rate * schedule.rateAfter(epoch - 1 + from / count));
    seconds += secondsSince(started);
    if (!Number.isFinite(loss)) throw diverged("the loss is", to);
    tell(to, loss / to);
    await nextTurn();
  }
  await trainer.store();
  if (!areFinite(connections)) throw diverged("the weights are", count);
  return { loss: loss / count, seconds };
}

/** The net to train further, if any. The options that shape a net may only repeat what it has. */
function earlierNet(options: TrainingOptions): StoredNet | undefined {
  const { from, layers, activation, task } = options;
  if (from === undefined) return undefined;
  if (typeof from !== "string" && !(from instanceof TrainedNet)) {
    throw new UsageError("The net to train further must be a file, or from trainNet or loadNet.");
  }
  const stored = from instanceof TrainedNet ? from.stored : readNet(from, options);
  const shape = [
    ["layers", layers?.join(), layersOf(stored.connections).join()],
    ["activation", activation, activationOf(stored.connections)],
    ["task", task, stored.encoding.amount ? "amount" : "classes"],
  ];
  for (const [name, asked, has] of shape) {
    if (asked === undefined || asked === has) continue;
    throw new UsageError(`A net that is trained further keeps its ${name}: ${has}, not ${asked}.`);
  }
  return stored;
}

function startingNet(
  { encoding, training }: Plan,
  options: TrainingOptions,
  random: Random,
): Connection[] {
  const isAmount = encoding.amount !== undefined;
  const { activation = activationFor(options.rate) } = options;
  const [inputs, outputs] = [inputCount(encoding.columns), encoding.labels.length || 1];
  const hidden = RECIPES[activation].hiddenUnits(inputs, outputs, training.rows.length);
  return newConnections(options.layers ?? [inputs, hidden, outputs], activation, isAmount, random);
}

function testOn(net: TrainedNet, heldOut: Portion): Omit<Epoch, "epoch" | "loss"> {
  if (heldOut.rows.length === 0) return { accuracy: null };
  const { accuracy, r2, meanError, rmsError } = net.evaluate(heldOut);
  return r2 === undefined ? { accuracy } : { accuracy: null, r2, meanError, rmsError };
}

function commonestShare({ wanted, rows }: Portion): number {
  const totals = new Map<number, number>();
  for (const row of rows) totals.set(wanted[row], (totals.get(wanted[row]) ?? 0) + 1);
  totals.delete(-1);
  return maxOf([...totals.values()], Number) / rows.length;
}

/** Learns classes or an amount by back-propagation, with an update after every sample. */
export async function trainNet(data: Data, options: TrainingOptions = {}): Promise<Training> {
  checkOptions(options);
  const { seed = 1, holdout = 0.2, threads = 1, scheme = "blocks" } = options;
  const { onProgress = NO_PROGRESS, onEpoch } = options;
  const random = new Random(seed);
  const earlier = earlierNet(options);
  const plan = planTraining(data, { ...options, holdout }, random, earlier?.encoding);
  const { encoding, training, heldOut } = plan;
  const connections = earlier?.connections.map(sharedCopy) ?? startingNet(plan, options, random);
  const activation = activationOf(connections);
  const recipe = RECIPES[activation];
  const rows = training.rows.length;
  const samples = encodeSamples(encoding, training, connections[connections.length - 1].outputs);
  const job = {
    connections,
    samples: { ...samples, steps: stepsFor(recipe, samples, encoding.amount !== undefined) },
    order: inOrder(rows),
    rate: options.rate ?? recipe.rate[encoding.amount ? "amount" : "classes"],
  };
  const usual = recipe.stopsEarly
    ? Schedule.stoppingEarly(rows, weightCount(connections))
    : Schedule.byUpdates(rows);
  const schedule = options.epochs === undefined ? usual : new Schedule(options.epochs, rows);
  // The validation rows are the last in the order.
  if (schedule.validationRows > 0) random.shuffle(job.order);
  const net = new TrainedNet({ encoding, connections });

  const epochs: Epoch[] = [];
  let [seconds, learnt] = [0, 0];
  const trainer = await startTrainer(job, bestLayout(scheme, threads));
  try {
    for (let epoch = 1; epoch <= schedule.epochs; epoch++) {
      const count = rows - schedule.validationRows;
      random.shuffle(job.order.subarray(0, count));
      const total = learnt + count + (schedule.epochs - epoch) * rows;
      const note = `epoch ${epoch} of ${count < rows ? "at most " : ""}${schedule.epochs}`;
      const pass = await learnEpoch(trainer, job, { epoch, count, schedule }, (done, loss) =>
        onProgress(learnt + done, total, `${note}, loss ${loss.toFixed(4)}`),
      );
      seconds += pass.seconds;
      learnt += count;
      net.refresh();
      if (count < rows)
        schedule.observe(epoch, net.squaredError(samples, job.order.subarray(count)));
      epochs.push({ epoch, loss: pass.loss, ...testOn(net, heldOut) });
      onEpoch?.(epochs[epoch - 1], schedule.epochs, schedule.validationRows > 0);
    }
  } finally {
    await trainer.close();
  }
  const {
    inputNames,
    labelColumn,
    leftOut = [],
    filledIn = 0,
    skippedRows = 0,
  } = training.examples;
  const { epoch: _epoch, loss: _loss, ...figures } = epochs[epochs.length - 1];
  return {
    net,
    ...figures,
    baseline: figures.accuracy === null ? null : commonestShare(heldOut),
    samplesPerSecond: learnt / seconds,
    epochs,
    trainedOn: rows,
    heldOut: heldOut.rows.length,
    activation,
    labelColumn,
    inputs: inputNames,
    leftOut,
    filledIn,
    skippedRows,
  };
}
