// Notes each fired instantiation that stops matching, so that `back` can return it as fired.
import { create, exists, List, none } from "./heap";
import { exchange, settings } from "./state";
import { Token } from "./token";

// The words of a note. The ids of its elements follow, from the last condition's to the first's.
const FIRING = 0;
const COUNT = 3;
const HEAD = 4;

const notes: List<i32> = create<List<i32>>();
let tidyAt: i32 = 1024;
/** It may wrap around, since only differences count. */
let firings: i32 = 0;
let latest: Token = none<Token>();
let cause: i32 = 0;

/** `fired` is none if the instantiation is another PE's. */
export function noteFiring(fired: Token): void {
  firings++;
  latest = fired;
}

/** The id of the element that arrives or, negated, goes. */
export function noteChange(change: i32): void {
  cause = change;
}

function forgetOld(): void {
  let start = 0;
  while (start < notes.length && firings - notes.at(start + FIRING) >= settings.undoDepth) {
    start += HEAD + notes.at(start + COUNT);
  }
  notes.length -= start;
  memory.copy(notes.data, notes.data + 4 * <usize>start, 4 * <usize>notes.length);
  tidyAt = 1024 + 2 * notes.length;
}

export function noteLoss(instantiation: Token): void {
  // The commonest loss needs no note: undoing its firing makes it wait again.
  if (instantiation === latest) return;
  if (notes.length > tidyAt) forgetOld();
  notes.push(firings);
  notes.push(cause);
  notes.push(instantiation.node.rule);
  notes.push(instantiation.node.positives);
  for (let token = instantiation; exists(token); token = token.parent) {
    if (exists(token.element)) notes.push(token.element.id);
  }
}

/** Puts the notes into the exchange, each with its age in place of its firing. */
export function listLosses(): void {
  forgetOld();
  exchange.length = 0;
  for (let index = 0; index < notes.length; index++) exchange.push(notes.at(index));
  for (let start = 0; start < notes.length; start += HEAD + notes.at(start + COUNT)) {
    exchange.put(start + FIRING, firings - notes.at(start + FIRING));
  }
}
