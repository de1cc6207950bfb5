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

export function parseJson(source: Source): unknown {
  const { file, content } = source;
  if (content.trim() === "") throw new InputError("the file is empty.", { file });
  try {
    return JSON.parse(content);
  } catch (error) {
    const message = messageOf(error);
    const position = /end of JSON/.test(message)
      ? content.trimEnd().length
      : /at position (\d+)/.exec(message)?.[1];
    const cause = clip(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ""), 80);
    const place = position === undefined ? { file } : placeAt(source, Number(position), 1);
    throw new InputError(`this is not valid JSON: ${cause}.`, place);
  }
}
