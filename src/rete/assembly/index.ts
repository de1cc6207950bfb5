// The matcher's records and loops, in AssemblyScript. ../network/kernel.ts declares these exports.
import { AlphaNode, root } from "./alpha";
import { List } from "./heap";
import { exchange, settings, work } from "./state";

export * from "./building";
export * from "./dropping";
export { bytesTaken } from "./heap";
export * from "./inspection";
export { listLosses } from "./losses";
export * from "./matching";
export { defineNumber } from "./values";

export function configure(list: bool, lazy: bool, undoDepth: i32): void {
  settings.list = list;
  settings.lazy = lazy;
  settings.undoDepth = undoDepth;
}

export function startShedding(): void {
  settings.shedding = true;
}

export function setListening(listening: bool): void {
  settings.listening = listening;
}

export function reserveExchange(count: i32): void {
  exchange.reserve(count);
}

export function exchangeAddress(): List<i32> {
  return exchange;
}

export function workAddress(): usize {
  return changetype<usize>(work);
}

export function rootAddress(): AlphaNode {
  return root;
}
