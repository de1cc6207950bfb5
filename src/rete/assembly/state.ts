// What one network has once. Each network is an instance of the module, with its own memory.
import { create, List } from "./heap";

/** As `Work` in ../network/work.ts, which reads these in this order. */
@unmanaged
class Work {
  change: f64;
  test: f64;
  activation: f64;
  comparison: f64;
  token: f64;
  ranking: f64;
  /** Beyond `Work`: join tests that passed, after which a comparison goes on. */
  passedTests: f64;
}

@unmanaged
class Settings {
  /** Every activation counts as a pass over the whole opposite memory. */
  list: bool;
  /** Work that cannot change the firings is skipped or put off. */
  lazy: bool;
  mea: bool;
  listening: bool;
  /** Whether each node keeps a list of its tokens. */
  listsTokens: bool;
  /** Past the limit on tokens: none is sent on any more, and only what has fired is kept true. */
  shedding: bool;
  /** How many firings can be undone. */
  undoDepth: i32;
}

export const work: Work = changetype<Work>(memory.data(offsetof<Work>(), 8));
export const settings: Settings = changetype<Settings>(memory.data(offsetof<Settings>(), 4));

/** Numbers on their way to or from JavaScript. */
export const exchange: List<i32> = create<List<i32>>();

export function copyOfExchange(): List<i32> {
  const copy = create<List<i32>>();
  for (let index = 0; index < exchange.length; index++) copy.push(exchange.at(index));
  return copy;
}
