// Whether a new token is joined at once, or waits in its node's backlog.
import { Backlog } from "./backlog";
import { exists } from "./heap";
import { Node } from "./node";
import { watchEffort } from "./review";
import { settings, thresholds } from "./state";
import { State, Token } from "./token";

/** A join that compares more than this on average is worth putting off, even if it is always done. */
const WIDE_JOIN: f64 = 4;
/** How many samples' worth of tokens a node joins at once, before it tries putting them off again. */
const SAMPLES_HURRIED: i32 = 32;
const SAMPLES_PILED_UP: i32 = 16;

let removals: i32 = 0;

export function noteRemoval(): void {
  removals++;
}

/** Whether any element has gone since this was last asked of the node. */
function mayHaveDied(node: Node): bool {
  const before = node.removalsBefore;
  node.removalsBefore = removals;
  return before !== removals;
}

function isWide(node: Node): bool {
  return exists(node.cursors) || node.comparisons > WIDE_JOIN * node.activations;
}

/** Waiting pays where tokens die meanwhile, or where a join would make many that may. */
function judgeWaiting(node: Node, backlog: Backlog): void {
  node.waits = (mayHaveDied(node) && isWide(node)) || 3 * backlog.died > backlog.joined;
  backlog.joined = 0;
  backlog.died = 0;
  watchEffort(node);
}

/** A join that has many tokens at once makes many. Where the next is narrow, waiting saves them nothing. */
function stopPilingUp(node: Node): void {
  if (isWide(node)) return;
  node.waits = false;
  // Of a node that has had little to do, one sample more shows how wide it is.
  if (node.activations >= thresholds.sample) return;
  node.hurried = (SAMPLES_HURRIED - 1) * thresholds.sample;
  node.removalsBefore = removals - 1;
}

/** Whether a new token should wait. */
export function shouldWait(node: Node): bool {
  if (settings.hurries || !node.mayWait) return false;
  if (node.waits) return true;
  if (++node.hurried < SAMPLES_HURRIED * thresholds.sample) return false;
  node.hurried = 0;
  node.waits = mayHaveDied(node);
  return node.waits;
}

export function putOff(node: Node, token: Token): void {
  if (!exists(node.backlog)) node.backlog = Backlog.make(node, false);
  const backlog = node.backlog;
  if (backlog.tokens.count === 0) {
    backlog.passes = 0;
    backlog.streak = 0;
  }
  if (backlog.joined + backlog.died >= thresholds.sample) judgeWaiting(node, backlog);
  else if (exists(node.parent) && backlog.tokens.count > SAMPLES_PILED_UP * thresholds.sample) {
    stopPilingUp(node);
  }
  token.state = State.PutOff;
  backlog.add(token);
}
