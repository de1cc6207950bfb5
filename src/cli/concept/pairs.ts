// compare --pairs

import type { LoadedBase, Question } from "../../concept/base.js";
import { type Pairs, readPairs } from "../../concept/files/pairs.js";
import { clip, describeAt } from "../../support/errors.js";
import { counted } from "../../support/phrases.js";
import type { Row } from "../../support/table.js";
import { textOptions } from "../encoding-option.js";
import { printJson } from "../json-output.js";
import { viewpointChanged } from "./notes.js";
import { checkModulationUsed, openBase, type QueryOptions } from "./query-options.js";
import { formatSimilarity, printCsv, printTable, reasons, reasonsHeading } from "./scores.js";

export interface PairsChoice extends QueryOptions {
  columns?: string[];
  header?: boolean;
}

interface Answer {
  readonly row: Row;
  /** The first word of the row that the base lacks. Without one there is a `question`. */
  readonly unknown?: string;
  readonly question?: Question;
}

function answer(base: LoadedBase, pairs: Pairs, row: Row, options: QueryOptions): Answer {
  const words = [row.cells[pairs.a], row.cells[pairs.b]];
  const own = pairs.viewpoint === undefined ? "" : row.cells[pairs.viewpoint];
  const unknown =
    words.find((word) => !base.has(word)) ?? (own && !base.viewpoints.has(own) ? own : undefined);
  if (unknown !== undefined) return { row, unknown };
  return { row, question: base.ask(words, { ...options, viewpoint: own || options.viewpoint }) };
}

function warn(base: LoadedBase, file: string, answers: readonly Answer[]): void {
  const blank = answers.filter(({ question }) => !question);
  if (blank.length > 0) {
    const [{ unknown = "", row }] = blank;
    const cause =
      unknown === "" ? "a word is missing" : `"${clip(unknown)}" is not in the concept base`;
    const message = `${cause}. Pairs left blank: ${blank.length} of ${answers.length}.`;
    console.error(describeAt(message, { file, line: row.line }));
  }
  const unchanged = answers.filter(
    ({ question }) => question && viewpointChanged(base, question) === false,
  );
  if (unchanged.length > 0) {
    const message = `warning: the viewpoint did not change the similarity of ${counted(unchanged.length, "pair")}, first here.`;
    console.error(describeAt(message, { file, line: unchanged[0].row.line }));
  }
}

function asJson(
  base: LoadedBase,
  pairs: Pairs,
  { row, question }: Answer,
  explain?: boolean,
): object {
  const { head, a, b, viewpoint } = pairs;
  const others = head.flatMap((name, at) =>
    [a, b, viewpoint].includes(at) ? [] : [[name, row.cells[at]]],
  );
  return {
    a: row.cells[a],
    b: row.cells[b],
    viewpoint: viewpoint === undefined ? undefined : row.cells[viewpoint],
    similarity: question ? base.score(question) : null,
    categories:
      question && explain ? base.contributions(question, question.readings[1].vector) : undefined,
    words: base.data.dictionary && question?.readings.map((reading) => reading.interpret()),
    columns: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
}

/** The senses that a viewpoint picked. */
function pickedSenses(question: Question | undefined): string {
  const taken = question?.readings
    .filter(({ moved }) => moved)
    .map((reading) => reading.interpret());
  return taken?.map(({ senses }) => senses[0].id).join(" ") ?? "";
}

export async function comparePairs(file: string, options: PairsChoice): Promise<void> {
  const base = await openBase(options);
  const { columns, header, explain } = options;
  const isWord = (word: string): boolean => base.has(word);
  const pairs = readPairs(file, { ...textOptions(options), columns, header, isWord });
  if (pairs.viewpoint === undefined) checkModulationUsed(options);
  // An unknown viewpoint is an error even if no pair gets as far as using it.
  base.viewpoints.read(options.viewpoint);
  const answers = pairs.rows.map((row) => answer(base, pairs, row, options));
  warn(base, file, answers);
  if (options.json)
    return printJson({ pairs: answers.map((one) => asJson(base, pairs, one, explain)) });

  const picked = answers.map(({ question }) => pickedSenses(question));
  const showsSenses = picked.some((senses) => senses !== "");
  const hasViewpoint = options.viewpoint !== undefined || pairs.viewpoint !== undefined;
  const added = [
    "similarity",
    ...(showsSenses ? ["senses"] : []),
    ...(explain ? [reasonsHeading(hasViewpoint)] : []),
  ];
  const isTaken = (name: string): boolean => pairs.head.some((own) => own.toLowerCase() === name);
  const head = [...pairs.head, ...added.map((name) => (isTaken(name) ? `twinlab ${name}` : name))];
  const rows = answers.map(({ row, question }, at) => [
    ...row.cells,
    question ? formatSimilarity(base.score(question)) : "",
    ...(showsSenses ? [picked[at]] : []),
    ...(explain
      ? [question ? reasons(base.contributions(question, question.readings[1].vector)) : ""]
      : []),
  ]);
  await (options.csv ? printCsv : printTable)(head, rows);
}
