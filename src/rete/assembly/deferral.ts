// Puts off joins that cannot produce the next firing. No instantiation grown from a token can be
// more recent than the token with the newest element of each remaining condition. While that bound
// loses to the best instantiation, the token waits, and often dies first. It has never fired, so
// refraction cannot tell. A cursor waits in the same way for the rest of its scan.
import { resume } from "./activation";
import { Backlog, freeIfAbandoned, markUnchecked, passedOver, unchecked } from "./backlog";
import { enqueue } from "./flow";
import { create, exists, List, none } from "./heap";
import { Node } from "./node";
import { collectTags, compareRecency, insertTag } from "./ranking";
import { settings, thresholds } from "./state";
import { Token } from "./token";

// A backlog that is passed over this often is joined after all. That caps the cost of looking at
// it in every cycle at a few times the cost of the joins put off.
const FREE_PASSES: i32 = 8;
const PASSES_PER_TOKEN: i32 = 2;
/** The passes that a backlog earns by being of use. */
const PASSES_PER_WIN: i32 = 16;
/** Where a join is known to make many matches, it counts as up to this many joins. */
const WIDEST: i32 = 64;
/** A cursor that is passed over goes on by this many matches at a time. */
const IDLE_STEP: i32 = 16;
const LONGEST_BATCH: i32 = 32;
const LONGEST_STEP: i32 = 4096;
const LONGEST_PAUSE: i32 = 64;
/** Past this many in a lap, asking who should wait would cost more than letting them go. */
const MOST_SKIPPED: i32 = 16;

/** The tags of the best instantiation, and of the most that a token could become. */
const rivalTags: List<i32> = create<List<i32>>();
const bound: List<i32> = create<List<i32>>();
let rival: Token = none<Token>();
/** Unchecked backlogs that have had a turn in this round. Another may hold a match that beats them. */
const hadTurn: List<Backlog> = create<List<Backlog>>();
/** The best bound among those, which a backlog must match to have its turn in this lap. */
const pace: List<i32> = create<List<i32>>();
let paceLead: i32 = 0;
let boundLead: i32 = 0;
let skipped: i32 = 0;

function boundBeatsRival(leadingTag: i32): bool {
  boundLead = leadingTag;
  if (!exists(rival)) return true;
  if (settings.mea && leadingTag !== rival.leadingTag) return leadingTag > rival.leadingTag;
  return compareRecency(bound, rivalTags) >= 0;
}

function winsBelow(node: Node, leadingTag: i32): bool {
  const children = node.children;
  for (let index = 0; index < children.length; index++) {
    if (winsFrom(children.at(index), leadingTag)) return true;
  }
  return false;
}

/** Whether some rule from here on has elements for all its conditions, and a bound that does not lose. */
function winsFrom(node: Node, leadingTag: i32): bool {
  if (node.isEnd) return boundBeatsRival(leadingTag);
  const isEmpty = node.stored.size === 0;
  if (node.negated) {
    return (isEmpty || exists(node.firstTest) || node.computes) && winsBelow(node, leadingTag);
  }
  if (isEmpty) return false;
  const tag = node.stored.newestTag;
  insertTag(bound, tag);
  if (winsBelow(node, node.joinsLead ? tag : leadingTag)) return true;
  bound.remove(tag);
  return false;
}

/** If so, `bound` is left as that of a rule by which it might. */
function mightWin(backlog: Backlog, best: Token): bool {
  const token = backlog.tokens.best();
  const leadingTag = token.leadingTag;
  if (settings.mea && leadingTag !== 0 && leadingTag < best.leadingTag) return false;
  if (best !== rival) {
    collectTags(rivalTags, best);
    rival = best;
  }
  collectTags(bound, token);
  const node = backlog.node;
  return backlog.holdsCursors ? winsBelow(node, leadingTag) : winsFrom(node, leadingTag);
}

/** Whether some rule below a backlog has elements for all its conditions. */
export function canFinish(backlog: Backlog): bool {
  return mightWin(backlog, none<Token>());
}

/** Queues the best token, or goes on with the best cursor for `wanted` matches. */
function releaseBest(backlog: Backlog, wanted: i32): void {
  const token = backlog.tokens.best();
  backlog.tokens.take(token);
  backlog.joined++;
  if (backlog.holdsCursors) resume(token, wanted);
  else enqueue(token);
}

function releaseWhole(backlog: Backlog): void {
  backlog.joined += backlog.tokens.count;
  while (backlog.tokens.count > 0) {
    const token = backlog.tokens.takeAny();
    if (backlog.holdsCursors) resume(token, i32.MAX_VALUE);
    else enqueue(token);
  }
}

function resumeFrom(cursors: Backlog, best: Token): bool {
  const node = cursors.node;
  if (mightWin(cursors, best)) {
    // Steps grow, so a scan that is needed whole stops seldom.
    const step = node.batch + cursors.streak;
    cursors.streak = min(step, LONGEST_STEP);
    if (node.batch < min(LONGEST_BATCH, thresholds.sample)) node.batch++;
    releaseBest(cursors, step);
  } else {
    cursors.streak = 0;
    if (++cursors.passes <= PASSES_PER_TOKEN * IDLE_STEP) return false;
    releaseBest(cursors, IDLE_STEP);
  }
  cursors.passes = 0;
  return true;
}

function releaseFrom(backlog: Backlog, best: Token): bool {
  const count = backlog.tokens.count;
  const node = backlog.node;
  const width = exists(node.cursors) ? max(1, min(node.stored.size, WIDEST)) : 1;
  if (!mightWin(backlog, best)) {
    backlog.streak = 0;
    if ((++backlog.passes - FREE_PASSES) / width <= PASSES_PER_TOKEN * count) return false;
    releaseWhole(backlog);
    return true;
  }
  backlog.passes = max(0, backlog.passes - PASSES_PER_WIN * width);
  // Batches grow, and one that is needed for a good part goes whole, which saves sorting it.
  const batch = 1 + (backlog.streak >> 1);
  backlog.streak += batch;
  if (batch < count && backlog.streak <= 4 * thresholds.few + count / 16) {
    for (let taken = 0; taken < batch; taken++) releaseBest(backlog, 0);
    return true;
  }
  if (backlog.streak > thresholds.few) {
    backlog.pause = backlog.nextPause;
    backlog.nextPause = min(2 * backlog.nextPause + 1, LONGEST_PAUSE);
  }
  releaseWhole(backlog);
  return true;
}

function isBehindPace(): bool {
  if (pace.length === 0) return false;
  if (settings.mea && boundLead !== paceLead) return boundLead < paceLead;
  return compareRecency(bound, pace) < 0;
}

/** Whether it has just had a long turn, or one that has is more promising. */
function givesWay(backlog: Backlog, best: Token): bool {
  const isBusy = backlog.streak > thresholds.few && backlog.hasReleased;
  if (!isBusy && (pace.length === 0 || skipped >= MOST_SKIPPED)) return false;
  if (backlog.tokens.count === 0 || !mightWin(backlog, best)) return false;
  if (isBehindPace()) {
    skipped++;
    return true;
  }
  if (!isBusy) return false;
  paceLead = boundLead;
  pace.length = 0;
  for (let index = 0; index < bound.length; index++) pace.push(bound.at(index));
  return true;
}

function startNextTurns(): void {
  pace.length = 0;
  skipped = 0;
  while (hadTurn.length > 0) unchecked.push(hadTurn.pop());
}

/** Ends the search for one best, even half-way: what it passed over is checked again by the next. */
export function endRound(): void {
  rival = none<Token>();
  startNextTurns();
  while (passedOver.length > 0) {
    const backlog = passedOver.pop();
    backlog.isPassedOver = false;
    markUnchecked(backlog);
  }
}

/** Does or queues some work that might beat `best`. False means that none is left that could. */
export function releaseContenders(best: Token): bool {
  while (unchecked.length + hadTurn.length > 0) {
    if (unchecked.length === 0) startNextTurns();
    const backlog = unchecked.at(unchecked.length - 1);
    if (givesWay(backlog, best)) {
      backlog.hasReleased = false;
      hadTurn.push(unchecked.pop());
      continue;
    }
    if (backlog.tokens.count > 0) {
      backlog.hasReleased = backlog.holdsCursors
        ? resumeFrom(backlog, best)
        : releaseFrom(backlog, best);
      if (backlog.hasReleased) return true;
      if (!backlog.isPassedOver) passedOver.push(backlog);
      backlog.isPassedOver = true;
    }
    unchecked.length--;
    backlog.isUnchecked = false;
    backlog.hasReleased = false;
    freeIfAbandoned(backlog);
  }
  endRound();
  return false;
}

/** Does or queues a little of the work that was put off, and says whether there was any. */
export function releaseOne(): bool {
  startNextTurns();
  for (let index = unchecked.length - 1; index >= 0; index--) {
    if (unchecked.at(index).tokens.count === 0) continue;
    releaseBest(unchecked.at(index), LONGEST_STEP);
    return true;
  }
  return false;
}

/** Does or queues all the work that was put off so far, and says whether there was any. */
export function releaseAll(): bool {
  endRound();
  let released = false;
  for (let index = 0; index < unchecked.length; index++) {
    if (unchecked.at(index).tokens.count > 0) released = true;
    releaseWhole(unchecked.at(index));
  }
  return released;
}

/** For a new strategy. */
export function reorderBacklogs(): void {
  endRound();
  for (let index = 0; index < unchecked.length; index++) unchecked.at(index).tokens.reorder();
}
