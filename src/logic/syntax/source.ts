import { InputError, type Place } from "../../support/errors.js";
import { readText } from "../../support/files.js";
import type { TextOptions } from "../../support/text.js";
import { MOST_SOURCE_BYTES } from "../limits.js";

/** A program's text, or a goal's. Plain data. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** A place in a source. Its line is found only if a message needs it. */
export interface Spot {
  readonly source: Source;
  readonly offset: number;
}

export function readSource(file: string, options?: TextOptions): Source {
  return { name: file, text: readText(file, MOST_SOURCE_BYTES, options) };
}

export function placeOf({ source: { name, text }, offset }: Spot): Place {
  let [line, start] = [1, 0];
  for (let end = text.indexOf("\n"); end >= 0 && end < offset; end = text.indexOf("\n", start)) {
    line++;
    start = end + 1;
  }
  const end = text.indexOf("\n", start);
  const sourceLine = text.slice(start, end < 0 ? undefined : end);
  return { file: name, line, column: offset - start + 1, sourceLine };
}

export function errorAt(spot: Spot | undefined, reason: string): InputError {
  return new InputError(reason, spot && placeOf(spot));
}
