import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { generatedJob } from "../src/neural/generated.js";
import { twinlab } from "../src/study/bench/process.js";
import { messageOf } from "../src/support/errors.js";
import { packagePath } from "../src/support/package.js";
import { npmPeer, systemPeer } from "./harness/peers.js";
import {
  type Bench,
  type Contender,
  type Figure,
  MissingPeer,
  type Output,
  type Row,
} from "./harness/suite.js";
import { type Outcome, SAMPLES } from "./neural/contest.js";
import { DEFAULTS_ROW } from "./neural/defaults.js";

/** Each contender runs for a fixed time; the table shows the seconds for this many samples. */
const PER_SAMPLES = 10_000;

function contender(name: string, command: string[]): Contender {
  const outcome = ({ stdout }: Output): Outcome => JSON.parse(stdout);
  return {
    name,
    command,
    seconds: (output: Output): number => PER_SAMPLES / outcome(output).samplesPerSecond,
    check(output: Output): void {
      const { lossBefore, lossAfter } = outcome(output);
      if (lossAfter < lossBefore) return;
      throw new Error(`it did not learn: the loss went from ${lossBefore} to ${lossAfter}.`);
    },
  };
}

function script(name: string, layers: number[], ...more: string[]): string[] {
  return [process.execPath, packagePath(`dist/bench/neural/${name}.js`), layers.join(), ...more];
}

function compiled(bench: Bench, name: string, layers: number[], flags: string[]): string[] {
  systemPeer(["cc", "--version"], "", "Install a C compiler: apt install gcc.");
  const { samples, rate } = generatedJob(layers, SAMPLES, 1);
  const bytes = [samples.inputs, samples.targets].map(({ buffer }) => new Uint8Array(buffer));
  writeFileSync(join(bench.folder, "samples"), Buffer.concat(bytes));
  const sizes = ["INPUTS", "HIDDEN", "OUTPUTS"].map((size, at) => `-D${size}=${layers[at]}`);
  const source = packagePath(`bench/neural/${name}.c`);
  bench.run([
    "cc",
    source,
    "-o",
    name,
    `-DSAMPLES=${SAMPLES}`,
    `-DRATE=${rate}f`,
    ...sizes,
    ...flags,
    "-lm",
  ]);
  return [join(bench.folder, name)];
}

interface Peer {
  name: string;
  command(bench: Bench, layers: number[]): string[];
}

const PEERS: readonly Peer[] = [
  {
    name: "FANN",
    command(bench: Bench, layers: number[]): string[] {
      const probe = ["cc", "-fsyntax-only", "-x", "c", "-"];
      try {
        systemPeer(probe, "#include <floatfann.h>\n", "");
      } catch {
        throw new MissingPeer("FANN is not installed: apt install gcc libfann-dev.");
      }
      return compiled(bench, "fann", layers, ["-O2", "-lfloatfann"]);
    },
  },
  {
    name: "TensorFlow.js",
    command: (_: Bench, layers: number[]): string[] =>
      script("tensorflow", layers, npmPeer("@tensorflow/tfjs-backend-wasm", "4.22.0")),
  },
  {
    name: "brain.js",
    command: (_: Bench, layers: number[]): string[] =>
      script("brain", layers, npmPeer("brain.js", "2.0.0-beta.24")),
  },
  {
    name: "native C",
    command: (bench: Bench, layers: number[]): string[] =>
      compiled(bench, "native", layers, ["-O3", "-march=native", "-ffast-math"]),
  },
];

function speed(label: string, seconds: number): Figure {
  return { label, value: PER_SAMPLES / seconds, unit: " samples/s" };
}

function againstPeers(name: string, layers: number[], targets: Record<string, number>): Row {
  return {
    name,
    summary: `a ${layers.join("-")} net on one thread; seconds per ${PER_SAMPLES} dense samples`,
    async measure(bench: Bench): Promise<Figure[]> {
      const peers = PEERS.flatMap((peer) => {
        try {
          return [contender(peer.name, peer.command(bench, layers))];
        } catch (error) {
          if (!(error instanceof MissingPeer)) throw error;
          bench.note(`skipped: ${messageOf(error)}`);
          return [];
        }
      });
      const ours = contender("twinlab", script("twinlab", layers, "1"));
      const [{ seconds }, ...others] = await bench.race([ours, ...peers], 3);
      const ratios = PEERS.map((peer) => ({
        label: `speed over ${peer.name}`,
        value: (others.find((other) => other.name === peer.name)?.seconds ?? Number.NaN) / seconds,
        unit: "×",
        atLeast: targets[peer.name],
      }));
      return [speed("twinlab", seconds), ...ratios];
    },
  };
}

const TARGETS = { FANN: 4, "TensorFlow.js": 15, "brain.js": 20 };
const THREADED_LAYERS = [1024, 1024, 1024];

export const ROWS: readonly Row[] = [
  againstPeers("neural-small", [784, 128, 10], TARGETS),
  againstPeers("neural-wide", [512, 512, 512], { ...TARGETS, "native C": 0.35 }),
  {
    name: "neural-threads",
    summary: `a ${THREADED_LAYERS.join("-")} net on two threads; seconds per ${PER_SAMPLES} samples`,
    async measure(bench: Bench): Promise<Figure[]> {
      if (availableParallelism() < 2) throw new MissingPeer("This needs two cores.");
      const [one, two] = await bench.race([
        contender("1 thread", script("twinlab", THREADED_LAYERS, "1")),
        contender("2 threads", script("twinlab", THREADED_LAYERS, "2")),
      ]);
      const value = one.seconds / two.seconds;
      return [
        speed("1 thread", one.seconds),
        { label: "2 threads over 1", value, unit: "×", atLeast: 1.5 },
      ];
    },
  },
  DEFAULTS_ROW,
  {
    name: "neural-mnist",
    summary: "three epochs of MNIST with a 784-128-10 net",
    async measure(bench: Bench): Promise<Figure[]> {
      const command = twinlab("neural", "train", "mnist", "--layers", "784,128,10", "--json");
      const [{ stdout }] = await bench.race([{ name: "twinlab", command }], 3);
      const { epochs, samplesPerSecond } = JSON.parse(stdout);
      return [
        { label: "twinlab", value: samplesPerSecond, unit: " samples/s" },
        {
          label: "accuracy after 1 epoch",
          value: epochs[0].accuracy * 100,
          unit: "%",
          atLeast: 95,
        },
        { label: "accuracy after 3", value: epochs[2].accuracy * 100, unit: "%", atLeast: 97 },
      ];
    },
  },
];
