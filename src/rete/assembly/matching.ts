// Finds the best instantiation, and says which have fired.
import { Answer, MatchWord } from "../layout";
import { obey } from "./commands";
import { endRound, releaseAll, releaseContenders, releaseOne, reorderBacklogs } from "./deferral";
import { conflictSet, markFired, offer, takeBest } from "./flow";
import { joinWhole } from "./forecast";
import { forgetLatest } from "./losses";
import { drain, joinUntil } from "./queue";
import { appendElements } from "./ranking";
import { overdue } from "./review";
import { effort, exchange, settings } from "./state";
import { State, Token } from "./token";

export { drain } from "./queue";

export function joinEverything(): void {
  do drain();
  while (releaseAll());
}

/** As `joinWhole`, for JavaScript. */
export function joinNow(number: u32): void {
  endRound();
  joinWhole(Token.numbered(number));
}

/** Spends up to `slice` of effort on joins that were put off. */
export function workAhead(slice: f64): void {
  const until = effort() + slice;
  while (joinUntil(until, false) && effort() <= until && releaseOne());
}

/** Puts a token into the exchange, as in `MatchWord`. A cursor stands for its parent. */
export function describe(number: u32): void {
  let token = Token.numbered(number);
  if (token.state === State.Cursor) token = token.parent;
  exchange.reserve(MatchWord.Elements);
  exchange.length = MatchWord.Elements;
  exchange.put(MatchWord.Rule, token.node.rule);
  appendElements(exchange, token, false);
}

/**
 * Obeys `words` of commands. Then it gives the best instantiation's number and describes it, or
 * gives an `Answer`, at the latest after about `slice` of effort.
 */
export function best(words: i32, slice: f64, mayReview: bool): i32 {
  obey(words);
  const until = effort() + slice;
  while (joinUntil(until, mayReview)) {
    const chosen = conflictSet.best();
    if (releaseContenders(chosen)) {
      if (effort() > until) break;
      continue;
    }
    if (chosen.number !== Answer.None) describe(chosen.number);
    return chosen.number;
  }
  return mayReview && overdue.length > 0 ? Answer.Review : Answer.Pending;
}

/** Takes what `best` has just returned out of the conflict set, with no real firing. */
export function take(number: u32): void {
  takeBest(Token.numbered(number));
}

export function hasFired(number: u32): bool {
  return Token.numbered(number).state === State.Fired;
}

export function setFired(number: u32, fired: bool): void {
  const token = Token.numbered(number);
  if (fired === hasFired(number)) return;
  endRound();
  if (fired) {
    forgetLatest();
    conflictSet.remove(token);
    markFired(token);
  } else offer(token);
}

export function setStrategy(mea: bool): void {
  if (mea === settings.mea) return;
  settings.mea = mea;
  conflictSet.reorder();
  reorderBacklogs();
}
