// Foretells how much joining is waiting, by doing a sample of it. Nothing is wasted: those tokens
// are joined a little earlier than they would have been.
import { activateLeft, resume } from "./activation";
import { unchecked } from "./backlog";
import { canFinish, endRound } from "./deferral";
import { conflictSet, dequeue, firstQueued, leaveQueue } from "./flow";
import { create, exists, List } from "./heap";
import { exchange, settings, weight } from "./state";
import { State, Token } from "./token";

const SAMPLES_PER_LIST: i32 = 24;
/** One sample may take this part of the whole allowance, after which the rest of it is not counted. */
const SHARE_PER_SAMPLE: f64 = 1.0 / 64;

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

/** Joins a sample of the tokens whose numbers are in the exchange, and all that they lead to. */
function joinSample(mostEach: f64, until: f64): void {
  const count = exchange.length;
  const samples = min(count, SAMPLES_PER_LIST);
  const standsFor = <f64>count / samples;
  sample.length = 0;
  for (let index = 0; index < samples; index++) {
    sample.push(Token.numbered(exchange.at(<i32>((index + 0.5) * standsFor))));
  }
  while (sample.length > 0 && weight() < until) {
    const token = sample.pop();
    const before = weight();
    const matchesBefore = conflictSet.count;
    const others = token === firstQueued() ? token.following : firstQueued();
    joinWhole(token);
    while (firstQueued() !== others && weight() < before + mostEach) {
      activateLeft(dequeue(), i32.MAX_VALUE);
    }
    weightAhead += (standsFor - 1) * (weight() - before);
    matchesAhead += standsFor * (conflictSet.count - matchesBefore);
  }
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
  joinSample(allowance * SHARE_PER_SAMPLE, until);
  for (let index = 0; index < unchecked.length && weight() < until; index++) {
    const backlog = unchecked.at(index);
    if (backlog.tokens.count === 0 || !canFinish(backlog)) continue;
    exchange.length = 0;
    backlog.tokens.listInto(exchange);
    joinSample(allowance * SHARE_PER_SAMPLE, until);
  }
  settings.hurries = false;
  return weightAhead;
}

/** How many instantiations the last `forecast` expects. */
export function forecastMatches(): f64 {
  return matchesAhead;
}
