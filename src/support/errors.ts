/** Where in a user's input something is. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
  /** The whole text of that line, to quote. */
  sourceLine?: string;
  /** How many characters to underline. */
  width?: number;
}

/** A fault in the user's input or in a run of it: shown without a stack trace, exit code 1. */
export class InputError extends Error {
  override name = "InputError";

  constructor(
    readonly reason: string,
    readonly place?: Place,
  ) {
    super(describeAt(reason, place));
  }
}

/** Whatever asked for the memory is left half-way, and is of no more use. */
export class OutOfMemoryError extends InputError {}

/** A request that cannot be met as it was put, such as an unknown scheme: exit code 2. */
export class UsageError extends Error {
  override name = "UsageError";
}

const QUOTE_WIDTH = 72;

/** "file:line:column", as far as it is known. */
export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** A message with its place in front and the source line underneath. */
export function describeAt(message: string, place?: Place): string {
  return place ? `${formatPlace(place)}: ${message}${quote(place)}` : message;
}

/** Cuts a user's text to a length that a message can hold. */
export function clip(text: string, width: number = 40): string {
  return printable(text.length > width ? `${text.slice(0, width - 3)}...` : text);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

function quote({ line, column = 1, sourceLine, width = 1 }: Place): string {
  if (line === undefined || sourceLine === undefined) return "";
  const start = sourceLine.length > QUOTE_WIDTH ? Math.max(0, column - QUOTE_WIDTH / 2) : 0;
  const lead = start > 0 ? "..." : "";
  const shown = clip(lead + sourceLine.slice(start, start + QUOTE_WIDTH + 1), QUOTE_WIDTH);
  const indent = lead.length + column - 1 - start;
  const carets = "^".repeat(Math.max(1, Math.min(width, shown.length - indent)));
  const gutter = " ".repeat(String(line).length);
  return `\n  ${line} | ${shown}\n  ${gutter} | ${" ".repeat(indent)}${carets}`;
}
