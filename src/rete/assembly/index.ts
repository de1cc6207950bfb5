// The matcher's records and loops, in AssemblyScript. docs/kernel.md draws the records.
import { AlphaNode, root } from "./alpha";
import { List } from "./heap";
import { exchange, settings, thresholds, WORK } from "./state";

export * from "./building";
export { commandsAddress, obey, reserveCommands } from "./commands";
export * from "./dropping";
export { forecast, forecastMatches } from "./forecast";
export { bytesTaken } from "./heap";
export * from "./inspection";
export { listLosses } from "./losses";
export * from "./matching";
export { effort, weight } from "./state";
export { defineNumber } from "./values";

export function configure(list: bool, lazy: bool, undoDepth: i32): void {
  settings.list = list;
  settings.lazy = lazy;
  settings.undoDepth = undoDepth;
}

export function setThresholds(few: i32, longScan: i32, indexCost: i32, sample: i32): void {
  thresholds.few = few;
  thresholds.longScan = longScan;
  thresholds.indexCost = indexCost;
  thresholds.sample = sample;
}

export function startShedding(): void {
  settings.shedding = true;
}

export function setListening(listening: bool): void {
  settings.listening = listening;
}

export function tellScans(): void {
  settings.tellsScans = true;
}

export function tellRecords(): void {
  settings.tellsRecords = true;
}

export function reserveExchange(count: i32): void {
  exchange.reserve(count);
}

export function exchangeAddress(): List<i32> {
  return exchange;
}

export function workAddress(): usize {
  return WORK;
}

export function rootAddress(): AlphaNode {
  return root;
}
