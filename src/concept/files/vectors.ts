// Word vectors as text, as GloVe, word2vec and fastText write them.
import { basename } from "node:path";
import { cleanText } from "../../support/clean-text.js";
import { clip, InputError } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import { anyNumber } from "../../support/table-numbers.js";
import type { TextOptions } from "../../support/text.js";
import type { BaseData } from "../base-data.js";
import { ConceptRows } from "./concept-rows.js";

/** word2vec's first line: how many words, and how many numbers each has. */
const SIZES = /^(\d+) +(\d+)$/;
const SAMPLE_CHARACTERS = 100_000;

const fieldsOf = (line: string): string[] => line.split(/[ \t]+/);

function numbersAtEnd(line: string): number {
  const fields = fieldsOf(line);
  return (
    fields.length -
    1 -
    Math.max(
      0,
      fields.findLastIndex((field) => anyNumber(field) === undefined),
    )
  );
}

/** Whether it starts with words, each followed by numbers that are parted by spaces. */
export function isWordVectors(text: string): boolean {
  const lines = cleanText(text.slice(0, SAMPLE_CHARACTERS))
    .trim()
    .split(/\s*\n\s*/, 2);
  const vectors = SIZES.test(lines[0]) ? lines.slice(1) : lines.slice(0, 1);
  return vectors.some((line) => numbersAtEnd(line) >= 2 && /\d +[-+−.\d]/.test(line));
}

export function readWordVectors(text: string, file: string, options: TextOptions): BaseData {
  const lines = cleanText(text)
    .split("\n")
    .map((line) => line.replace(/^[ \t]+/, "").trimEnd());
  const first = lines.findIndex((line) => line !== "");
  const sizes = SIZES.exec(lines[first]);
  const width = sizes ? Number(sizes[2]) : numbersAtEnd(lines[first]);
  if (width > SAMPLE_CHARACTERS)
    throw new InputError(`no row has ${width} numbers.`, { file, line: first + 1 });
  const rows = new ConceptRows(
    file,
    Array.from({ length: width }, (_, at) => `d${at + 1}`),
  );
  let count = 0;
  for (let at = sizes ? first + 1 : first; at < lines.length; at++) {
    if (lines[at] === "") continue;
    const place = { file, line: at + 1 };
    const fields = fieldsOf(lines[at]);
    // A few published files have words with spaces in them.
    const name = fields.splice(0, Math.max(1, fields.length - width));
    if (fields.length < width || (name.length > 1 && numbersAtEnd(lines[at]) > width)) {
      const found = counted(numbersAtEnd(lines[at]), "number");
      throw new InputError(`"${clip(name[0])}" has ${found}, but each word needs ${width}.`, place);
    }
    const weights = fields.map((field) => {
      const weight = anyNumber(field);
      if (weight !== undefined) return weight;
      throw new InputError(
        `"${clip(name[0])}" has "${clip(field)}" where a number is needed.`,
        place,
      );
    });
    rows.add(name.join(" "), place.line, weights);
    count++;
  }
  if (sizes && count !== Number(sizes[1])) {
    options.onWarning?.(
      `${file}: warning: the first line announces ${sizes[1]} words, but there are ${count}.`,
    );
  }
  return rows.finish(`${basename(file)}, as word vectors`, options.onWarning);
}
