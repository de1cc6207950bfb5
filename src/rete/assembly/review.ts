// Notes the nodes whose work has doubled, so that ../network/order-review.ts can look at their rules.
import { create, List } from "./heap";
import { Node } from "./node";

/** A bad order must show itself long before it fills the memory. */
const LONGEST_WAIT: f64 = 1_000_000;

/** Their ids. */
export const overdue: List<i32> = create<List<i32>>();

export function watchEffort(node: Node): void {
  const effort = node.effort;
  if (effort <= node.reviewAt) return;
  node.reviewAt = effort + min(effort, LONGEST_WAIT);
  overdue.push(node.id);
}
