// Notes each fired instantiation that stops matching, so that `back` can return it as fired.
import { LossWord } from "../layout";
import { create, List, none } from "./heap";
import { appendElements } from "./ranking";
import { exchange, settings } from "./state";
import { Token } from "./token";

/** As in `LossWord`, but each with the count of firings at its loss in place of its age. */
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

/** The latest firing's token may be gone, and its record another instantiation's. */
export function forgetLatest(): void {
  latest = none<Token>();
}

/** The id of the element that arrives or, negated, goes. */
export function noteChange(change: i32): void {
  cause = change;
}

function forgetOld(): void {
  let start = 0;
  while (start < notes.length && firings - notes.at(start + LossWord.Age) >= settings.undoDepth) {
    start += LossWord.Elements + notes.at(start + LossWord.Count);
  }
  notes.length -= start;
  memory.copy(notes.data, notes.data + 4 * <usize>start, 4 * <usize>notes.length);
  tidyAt = 1024 + 2 * notes.length;
}

export function noteLoss(instantiation: Token): void {
  // The commonest loss needs no note: undoing its firing makes it wait again.
  if (instantiation === latest) return;
  if (notes.length > tidyAt) forgetOld();
  const start = notes.length;
  notes.reserve(start + LossWord.Elements);
  notes.length += LossWord.Elements;
  notes.put(start + LossWord.Age, firings);
  notes.put(start + LossWord.Change, cause);
  notes.put(start + LossWord.Rule, instantiation.node.rule);
  notes.put(start + LossWord.Count, instantiation.node.positives);
  appendElements(notes, instantiation, false);
}

/** Puts the notes into the exchange. */
export function listLosses(): void {
  forgetOld();
  exchange.length = 0;
  for (let index = 0; index < notes.length; index++) exchange.push(notes.at(index));
  for (
    let start = 0;
    start < notes.length;
    start += LossWord.Elements + notes.at(start + LossWord.Count)
  ) {
    exchange.put(start + LossWord.Age, firings - notes.at(start + LossWord.Age));
  }
}
