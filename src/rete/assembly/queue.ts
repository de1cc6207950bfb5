// Joins the tokens that are queued.
import { activateLeft } from "./activation";
import { dequeue } from "./flow";
import { exists } from "./heap";
import { overdue } from "./review";
import { effort, settings } from "./state";
import { State } from "./token";

/** True if none is left. It stops when the effort passes `until`, or if a review may be held. */
export function joinUntil(until: f64, mayReview: bool): bool {
  while (!mayReview || overdue.length === 0) {
    const token = dequeue();
    if (!exists(token)) return true;
    if (settings.shedding) token.state = State.Loose;
    else activateLeft(token, token.node.batch);
    if (effort() > until) break;
  }
  return false;
}

export function drain(): void {
  joinUntil(f64.POSITIVE_INFINITY, false);
}
