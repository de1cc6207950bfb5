// FANN's training data: the numbers of examples, inputs and outputs, then each example's two lines.
import { clip, InputError } from "../support/errors.js";
import { counted } from "../support/phrases.js";
import { type Reading, warn } from "./examples.js";

interface FannData {
  width: number;
  values: Float64Array;
  labels?: string[];
  labelColumn?: string;
  lines: number[];
}

const wordsOf = (line: string): string[] => line.match(/\S+/g) ?? [];

export function isFann(text: string): boolean {
  const start = /^\s*(\d+)[ \t]+(\d+)[ \t]+(\d+)[ \t]*[\r\n]\s*(.*)\s+(.*)/.exec(text);
  if (!start) return false;
  const [count, inputs, outputs] = start.slice(1, 4).map(Number);
  const [second, third] = start.slice(4).map((line) => wordsOf(line).length);
  // With three numbers on each line it may be a table, so the count must be right as well.
  if (second === 3 && third === 3) return wordsOf(text).length === 3 + count * (inputs + outputs);
  return (second === inputs && third === outputs) || second === inputs + outputs;
}

/** The one output that is to be learnt, from 1, unless they all make up a label together. */
function chosenOutput(
  outputs: readonly number[][],
  file: string,
  reading: Reading,
): number | undefined {
  const count = outputs[0].length;
  if (count === 1) return undefined;
  const asked = reading.label ?? /^output (\d+)$/.exec(reading.expected?.labelColumn ?? "")?.[1];
  if (asked !== undefined) {
    if (/^[1-9]\d*$/.test(asked) && Number(asked) <= count) return Number(asked);
    throw new InputError(`there is no output ${clip(asked)}: they go from 1 to ${count}.`, {
      file,
    });
  }
  if (new Set(outputs.flat()).size <= 2) return undefined;
  const message = `each example has ${count} amounts as outputs, and a net learns one, so the first is taken. Choose another as in --label 2.`;
  warn(reading, message, { file });
  return 1;
}

/** One output is the label. Of several, it is the one that is on, from 1, or else their pattern. */
function labelsOf(outputs: readonly number[][]): string[] {
  if (outputs[0].length === 1) return outputs.map(String);
  const levels = new Set(outputs.flat());
  const on = Math.max(...levels);
  const oneIsOn = outputs.every(
    (row) => row.includes(on) && row.indexOf(on) === row.lastIndexOf(on),
  );
  return outputs.map((row) => (oneIsOn ? String(row.indexOf(on) + 1) : row.join(" ")));
}

export function parseFann(text: string, file: string, reading: Reading): FannData {
  const numbers: number[] = [];
  const lineOf: number[] = [];
  for (const [at, line] of text.split(/\r\n?|\n/).entries()) {
    for (const word of wordsOf(line)) {
      if (!Number.isFinite(Number(word))) {
        throw new InputError(`"${clip(word)}" is not a number.`, { file, line: at + 1 });
      }
      numbers.push(Number(word));
      lineOf.push(at + 1);
    }
  }
  const [count, width, outputs] = numbers;
  const size = width + outputs;
  if (count * width * outputs === 0 || numbers.length !== 3 + count * size) {
    const promised = `${counted(count, "example")} of ${counted(width, "input")} and ${counted(outputs, "output")}`;
    const reason = `this line of FANN data promises ${promised}, but ${numbers.length - 3} numbers follow. Was the file cut off?`;
    throw new InputError(reason, { file, line: lineOf[0] });
  }
  const starts = Array.from({ length: count }, (_, row) => 3 + row * size);
  const wanted = starts.map((start) => numbers.slice(start + width, start + size));
  const output = reading.wantsLabels ? chosenOutput(wanted, file, reading) : undefined;
  const learnt = output ? wanted.map((row) => [row[output - 1]]) : wanted;
  return {
    width,
    values: Float64Array.from(starts.flatMap((start) => numbers.slice(start, start + width))),
    labels: reading.wantsLabels ? labelsOf(learnt) : undefined,
    labelColumn: output ? `output ${output}` : undefined,
    lines: starts.map((start) => lineOf[start]),
  };
}
