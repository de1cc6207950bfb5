import type { Place } from "../../support/errors.js";
import type { Span } from "./span.js";
import { FOLDED, type Spelling } from "./spelling.js";

/** Program text, and the name that messages call it by. */
export interface Source {
  name: string;
  text: string;
}

export type { Span };

/** A source that can turn spans into lines and columns. */
export class SourceText implements Source {
  private lineStarts?: number[];

  constructor(
    readonly name: string,
    readonly text: string,
    readonly spelling: Spelling = FOLDED,
    /** For text that `build` wrote: the action that wrote it, which stands for all of it. */
    private readonly origin?: Place,
  ) {}

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The line of an offset, from 1. */
  lineAt(offset: number): number {
    this.lineStarts ??= lineStartsOf(this.text);
    const starts = this.lineStarts;
    let line = 0;
    for (let last = starts.length - 1; line < last; ) {
      const middle = (line + last + 1) >> 1;
      if (starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return line + 1;
  }

  place({ start, end }: Span): Place {
    if (this.origin) return this.origin;
    const line = this.lineAt(start) - 1;
    const starts = this.lineStarts as number[];
    const lineEnd = line + 1 < starts.length ? starts[line + 1] - 1 : this.text.length;
    return {
      file: this.name,
      line: line + 1,
      column: start - starts[line] + 1,
      sourceLine: this.text.slice(starts[line], lineEnd),
      width: Math.max(1, Math.min(end, lineEnd) - start),
    };
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}
