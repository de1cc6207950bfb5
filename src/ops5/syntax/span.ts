/** A stretch of a source text, in characters from its beginning. */
export interface Span {
  start: number;
  end: number;
}
