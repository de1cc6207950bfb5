/**
 * An empty list that V8 already takes for a list of objects. A plain `[]` changes its shape at the
 * first push, and that throws away the compiled code of every loop that has seen it empty.
 */
export function objectList<Item extends object>(): Item[] {
  return [undefined].slice(1) as never[];
}
