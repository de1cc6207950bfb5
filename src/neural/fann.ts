// FANN's training data: the numbers of examples, inputs and outputs, then each example's two lines.
import { clip, InputError } from "../support/errors.js";
import { counted } from "../support/phrases.js";

interface FannData {
  width: number;
  values: Float64Array;
  labels: string[];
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

/** One output is the label. Of several, it is the one that is on, from 1, or else their pattern. */
function labelsOf(outputs: readonly number[][], file: string): string[] {
  if (outputs[0].length === 1) return outputs.map(String);
  const levels = [...new Set(outputs.flat())];
  if (levels.length > 2) {
    const reason = `each example has ${outputs[0].length} amounts as outputs, and a net learns one. Keep one of them.`;
    throw new InputError(reason, { file });
  }
  const on = Math.max(...levels);
  const oneIsOn = outputs.every(
    (row) => row.includes(on) && row.indexOf(on) === row.lastIndexOf(on),
  );
  return outputs.map((row) => (oneIsOn ? String(row.indexOf(on) + 1) : row.join(" ")));
}

export function parseFann(text: string, file: string): FannData {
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
  return {
    width,
    values: Float64Array.from(starts.flatMap((start) => numbers.slice(start, start + width))),
    labels: labelsOf(wanted, file),
    lines: starts.map((start) => lineOf[start]),
  };
}
