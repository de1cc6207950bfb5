// Foretells how much joining is waiting, by doing a sample of it. Nothing is wasted: those tokens
// are joined a little earlier than they would have been.
import { activateLeft, resume } from "./activation";
import { unchecked } from "./backlog";
import { canFinish, endRound } from "./deferral";
import { conflictSet, dequeue, firstQueued, leaveQueue } from "./flow";
import { create, exists, List } from "./heap";
import { exchange, settings, weight } from "./state";
import { State, Token } from "./token";

/** A prime, so that any stride visits all. */
const SAMPLES_PER_LIST: i32 = 23;
const STRIDE: i32 = 9;
/** The parts of the allowance that one list may take, and one sample, whose rest is not counted. */
const SHARE_PER_LIST: f64 = 0.25;
const SHARE_PER_SAMPLE: f64 = 0.0625;

const sample: List<Token> = create<List<Token>>();
let weightAhead: f64 = 0;
let matchesAhead: f64 = 0;

/** Does all of a token's join, if it is queued, put off or left at a cursor. */
export function joinWhole(token: Token): void {
  if (token.state === State.Cursor) {
    token.node.cursors.tokens.remove(token);
    resume(token, i32.MAX_VALUE);
    return;
  }
  if (token.state === State.Queued) leaveQueue(token);
  else token.node.backlog.tokens.remove(token);
  activateLeft(token, i32.MAX_VALUE);
}

function joinToTheEnd(token: Token, until: f64): void {
  const others = token === firstQueued() ? token.following : firstQueued();
  joinWhole(token);
  while (firstQueued() !== others && weight() < until) activateLeft(dequeue(), i32.MAX_VALUE);
}

/** Joins a sample of the tokens whose numbers are in the exchange, and all that they lead to. */
function joinSample(allowance: f64): void {
  const count = exchange.length;
  sample.length = 0;
  for (let index = 0; index < SAMPLES_PER_LIST; index++) {
    const slot = (index * STRIDE) % SAMPLES_PER_LIST;
    const place =
      count > SAMPLES_PER_LIST ? <i32>(((slot + 0.5) * count) / SAMPLES_PER_LIST) : slot;
    if (place < count) sample.push(Token.numbered(exchange.at(place)));
  }
  const before = weight();
  const matchesBefore = conflictSet.count;
  let done = 0;
  while (done < sample.length && weight() < before + SHARE_PER_LIST * allowance) {
    joinToTheEnd(sample.at(done++), weight() + SHARE_PER_SAMPLE * allowance);
  }
  if (done === 0) return;
  weightAhead += ((weight() - before) * (count - done)) / done;
  matchesAhead += (<f64>(conflictSet.count - matchesBefore) * count) / done;
}

/** The least `weight` that the waiting joins will have. Finding out adds about `allowance` at most. */
export function forecast(allowance: f64): f64 {
  const until = weight() + allowance;
  weightAhead = 0;
  matchesAhead = conflictSet.count;
  endRound();
  settings.hurries = true;
  exchange.length = 0;
  for (let token = firstQueued(); exists(token); token = token.following) {
    exchange.push(token.number);
  }
  joinSample(allowance);
  for (let index = 0; index < unchecked.length && weight() < until; index++) {
    const backlog = unchecked.at(index);
    if (backlog.tokens.count === 0 || !canFinish(backlog)) continue;
    exchange.length = 0;
    backlog.tokens.listInto(exchange);
    joinSample(allowance);
  }
  settings.hurries = false;
  return weightAhead;
}

/** How many instantiations the last `forecast` expects. */
export function forecastMatches(): f64 {
  return matchesAhead;
}
