import { clip, InputError, messageOf, type Place } from "./errors.js";

/** A JSON file's text, and the name to blame. */
export interface Source {
  readonly file: string;
  readonly content: string;
}

export function placeAt({ file, content }: Source, offset: number, width: number): Place {
  const lines = content.slice(0, offset).split("\n");
  const column = lines[lines.length - 1].length + 1;
  const [sourceLine] = content.slice(offset - column + 1).split("\n", 1);
  return { file, line: lines.length, column, sourceLine, width };
}

/** Whether a text is JSON, or could still become JSON by going on. */
function beginsJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch (error) {
    const message = messageOf(error);
    const position = /JSON at position (\d+)/.exec(message)?.[1];
    return message.startsWith("Unexpected end") || Number(position) >= text.length;
  }
}

/** Bisection parses a text some twenty times, which is too slow for a longer one. */
const LONGEST_SEARCHED = 2 ** 22;

/** For those of JSON.parse's errors that give no position. */
function offsetOfFault(content: string): number | undefined {
  if (content.length > LONGEST_SEARCHED) return undefined;
  let good = 0;
  for (let bad = content.trimEnd().length + 1; bad - good > 1; ) {
    const middle = (good + bad) >> 1;
    if (beginsJson(content.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

export function parseJson(source: Source): unknown {
  const { file, content } = source;
  if (content.trim() === "") throw new InputError("the file is empty.", { file });
  try {
    return JSON.parse(content);
  } catch (error) {
    const message = messageOf(error);
    const position = /end of JSON/.test(message)
      ? content.trimEnd().length
      : (/at position (\d+)/.exec(message)?.[1] ?? offsetOfFault(content));
    const cause = clip(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ""), 80);
    const place = position === undefined ? { file } : placeAt(source, Number(position), 1);
    throw new InputError(`this is not valid JSON: ${cause}.`, place);
  }
}
