import { InputError, type Place } from "./errors.js";
import { findJsonMistake } from "./json-mistake.js";

/** A JSON file's text, and the name to blame. */
export interface Source {
  readonly file: string;
  readonly content: string;
}

export function placeAt({ file, content }: Source, offset: number, width: number): Place {
  let line = 1;
  let start = 0;
  let end = content.indexOf("\n");
  for (; end >= 0 && end < offset; end = content.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  const sourceLine = content.slice(start, end < 0 ? undefined : end);
  return { file, line, column: offset - start + 1, sourceLine, width };
}

/** Parses a stretch of a source. A mistake is given its place in the whole. */
export function parseJsonBetween(source: Source, start: number, end: number): unknown {
  const text = source.content.slice(start, end);
  try {
    return JSON.parse(text);
  } catch (error) {
    const mistake = findJsonMistake(text);
    if (!mistake) throw error;
    const place = placeAt(source, start + mistake.offset, 1);
    throw new InputError(`this is not valid JSON: ${mistake.reason}.`, place);
  }
}

export function parseJson(source: Source): unknown {
  const { file, content } = source;
  if (content.trim() === "") throw new InputError("the file is empty.", { file });
  return parseJsonBetween(source, 0, content.length);
}
