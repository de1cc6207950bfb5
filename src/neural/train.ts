import { setImmediate as nextTurn } from "node:timers/promises";
import { secondsSince } from "../support/clock.js";
import { clip, InputError, UsageError } from "../support/errors.js";
import { NO_PROGRESS } from "../support/progress.js";
import { Random } from "../support/random.js";
import { sumOf } from "../support/statistics.js";
import type { Data } from "./data.js";
import { encodeSamples } from "./encoding.js";
import type { DataOptions } from "./examples.js";
import { bestLayout } from "./layout.js";
import { Classifier, type Net } from "./net.js";
import { planTraining } from "./plan.js";
import { type Scheme, schemeNames } from "./schemes.js";
import { startTrainer } from "./start-trainer.js";
import { inOrder, type Trainer, type TrainingJob } from "./trainer.js";
import { areFinite, faultInLayers, randomConnections } from "./weights.js";

export interface TrainingOptions extends DataOptions {
  /** Units per layer, inputs first. By default one hidden layer, sized from the data. */
  layers?: readonly number[];
  /** Passes over the data. By default enough for 60,000 updates, but from 3 to 1,000. */
  epochs?: number;
  /** The learning rate, which falls to zero over the last quarter of the run. 0.3 by default. */
  rate?: number;
  /** Decides the held-out rows, the starting weights and the order of the samples. 1 by default. */
  seed?: number;
  /** The share of the rows that is kept for testing, unless there is a test set. 0.2 by default. */
  holdout?: number;
  /** Data to test on after each epoch. */
  test?: Data;
  threads?: number;
  /** How the weights are divided among the threads. "blocks" by default. */
  scheme?: Scheme;
  /** Called often, with the samples learnt and those to learn in all epochs. */
  onProgress?(done: number, total: number, note?: string): void;
  onEpoch?(epoch: Epoch, epochs: number): void;
}

export interface Epoch {
  /** From 1. */
  epoch: number;
  /** Half the squared error, averaged over the samples as they were learnt. */
  loss: number;
  /** On the held-out examples, from 0 to 1. Null if there are none. */
  accuracy: number | null;
}

export interface Training {
  net: Net;
  /** On the held-out examples, from 0 to 1. Null if there are none. */
  accuracy: number | null;
  /** Of learning alone: reading, starting threads and testing are left out. */
  samplesPerSecond: number;
  epochs: Epoch[];
  trainedOn: number;
  heldOut: number;
  /** The CSV column that gave the labels: its name, or its position from 1. */
  labelColumn?: string;
}

/** About a twentieth of a second's work, after which progress is told and the loss checked. */
const WEIGHTS_PER_STRETCH = 3e8;
const MOST_SAMPLES_PER_STRETCH = 10_000;
/** Over this last part of a run the rate falls to zero, so that no late sample jolts the net. */
const SETTLING_SHARE = 0.25;

function checkOptions({
  layers,
  epochs,
  rate,
  seed,
  holdout,
  threads,
  scheme,
}: TrainingOptions): void {
  const isCount = (value: number): boolean => Number.isInteger(value) && value >= 1;
  const demand = (
    name: string,
    value: number | undefined,
    fits: (value: number) => boolean,
    what: string,
  ): void => {
    if (value === undefined || fits(value)) return;
    throw new UsageError(`The ${name} must be ${what}, not ${clip(String(value))}.`);
  };
  demand("epochs", epochs, isCount, "a whole number of at least 1");
  demand("threads", threads, isCount, "a whole number of at least 1");
  demand("seed", seed, Number.isInteger, "a whole number");
  demand("rate", rate, (value) => value > 0, "a number above 0");
  demand("held-out share", holdout, (value) => value >= 0 && value < 1, "at least 0 and below 1");
  if (scheme !== undefined && !schemeNames().includes(scheme)) {
    throw new UsageError(`The scheme must be ${schemeNames().join(" or ")}, not ${clip(scheme)}.`);
  }
  const fault = layers && faultInLayers(layers);
  if (fault) throw new UsageError(fault);
}

/** One pass over the job, which leaves the new weights in it. */
async function learnEpoch(
  trainer: Trainer,
  { connections, order, rate }: TrainingJob,
  epoch: number,
  epochs: number,
  tell: (learnt: number, loss: number) => void,
): Promise<{ loss: number; seconds: number }> {
  const weights = sumOf(connections, (connection) => connection.weights.length);
  const stretch = Math.min(MOST_SAMPLES_PER_STRETCH, Math.ceil(WEIGHTS_PER_STRETCH / weights));
  const diverged = (what: string, sample: number): InputError =>
    new InputError(
      `Training diverged: by sample ${sample} of epoch ${epoch} ${what} no longer finite. ` +
        `The rate of ${rate} is too high; try a --rate below 1.`,
    );
  let loss = 0;
  let seconds = 0;
  for (let from = 0; from < order.length; from += stretch) {
    const to = Math.min(order.length, from + stretch);
    const started = performance.now();
    const done = (epoch - 1 + from / order.length) / epochs;
    loss += await trainer.learn(from, to, rate * Math.min(1, (1 - done) / SETTLING_SHARE));
    seconds += secondsSince(started);
    if (!Number.isFinite(loss)) throw diverged("the loss is", to);
    tell(to, loss / to);
    await nextTurn();
  }
  await trainer.store();
  if (!areFinite(connections)) throw diverged("the weights are", order.length);
  return { loss: loss / order.length, seconds };
}

/** Trains a classifier by back-propagation, with an update after every sample. */
export async function trainNet(data: Data, options: TrainingOptions = {}): Promise<Training> {
  checkOptions(options);
  const { rate = 0.3, seed = 1, holdout = 0.2, threads = 1, scheme = "blocks" } = options;
  const { onProgress = NO_PROGRESS, onEpoch } = options;
  const random = new Random(seed);
  const { encoding, layers, training, heldOut } = planTraining(
    data,
    { ...options, holdout },
    random,
  );
  const count = training.rows.length;
  const total = options.epochs ?? Math.min(1000, Math.max(3, Math.ceil(60_000 / count)));
  const connections = randomConnections(layers, random);
  const samples = encodeSamples(
    encoding,
    training.examples,
    training.rows,
    layers[layers.length - 1],
  );
  const job = { connections, samples, order: inOrder(count), rate };
  const net = new Classifier({ encoding, connections });

  const epochs: Epoch[] = [];
  let seconds = 0;
  const trainer = await startTrainer(job, bestLayout(scheme, threads));
  try {
    for (let epoch = 1; epoch <= total; epoch++) {
      random.shuffle(job.order);
      const pass = await learnEpoch(trainer, job, epoch, total, (learnt, loss) =>
        onProgress(
          (epoch - 1) * count + learnt,
          total * count,
          `epoch ${epoch} of ${total}, loss ${loss.toFixed(4)}`,
        ),
      );
      seconds += pass.seconds;
      net.refresh();
      const accuracy = heldOut.rows.length > 0 ? net.evaluate(heldOut).accuracy : null;
      epochs.push({ epoch, loss: pass.loss, accuracy });
      onEpoch?.(epochs[epoch - 1], total);
    }
  } finally {
    await trainer.close();
  }
  return {
    net,
    accuracy: epochs[total - 1].accuracy,
    samplesPerSecond: (total * count) / seconds,
    epochs,
    trainedOn: count,
    heldOut: heldOut.rows.length,
    labelColumn: encoding.labelColumn,
  };
}
