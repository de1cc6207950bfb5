// What one network has once. Each network is an instance of the module, with its own memory.
import { WorkSlot } from "../layout";
import { create, List } from "./heap";

@unmanaged
class Settings {
  /** Every activation counts as a pass over the whole opposite memory. */
  list: bool;
  /** Work that cannot change the firings is skipped or put off. */
  lazy: bool;
  mea: bool;
  listening: bool;
  /** Unlike listening, this changes nothing in how the network works. */
  tellsScans: bool;
  /** Nor does this, which tells of each record in a join memory and of each search for some. */
  tellsRecords: bool;
  /** Whether each node keeps a list of its tokens. */
  listsTokens: bool;
  /** Past the limit on tokens: none is sent on any more, and only what has fired is kept true. */
  shedding: bool;
  /** No new token is put off. */
  hurries: bool;
  /** How many firings can be undone. */
  undoDepth: i32;
}

/** ../network/thresholds.ts describes and sets them. */
@unmanaged
class Thresholds {
  few: i32;
  longScan: i32;
  indexCost: i32;
  sample: i32;
}

export const settings: Settings = changetype<Settings>(memory.data(offsetof<Settings>(), 4));
export const thresholds: Thresholds = changetype<Thresholds>(
  memory.data(offsetof<Thresholds>(), 4),
);

export const WORK: usize = memory.data(8 * WorkSlot.Size, 8);

export function workDone(slot: WorkSlot): f64 {
  return load<f64>(WORK + 8 * <usize>slot);
}

export function tally(slot: WorkSlot, count: i32 = 1): void {
  store<f64>(WORK + 8 * <usize>slot, workDone(slot) + count);
}

/** A rough measure of the joining done so far. */
export function effort(): f64 {
  return workDone(WorkSlot.Comparison) + workDone(WorkSlot.Token);
}

/** The same, but nearer to time: a token or an activation costs as much as many comparisons. */
export function weight(): f64 {
  const steps = workDone(WorkSlot.Token) + workDone(WorkSlot.Activation);
  return workDone(WorkSlot.Comparison) + workDone(WorkSlot.PassedTest) / 2 + 20 * steps;
}

/** Numbers on their way to or from JavaScript. */
export const exchange: List<i32> = create<List<i32>>();

export function copyOfExchange(): List<i32> {
  const copy = create<List<i32>>();
  for (let index = 0; index < exchange.length; index++) copy.push(exchange.at(index));
  return copy;
}
