import { StaticPlanner } from "../partition/allocation.js";
import { SCHEMES } from "../schemes.js";
import { assignmentOf } from "./pe-assignment.js";
import type { Profile } from "./profile.js";

/** Assumed: a token is its parent, its element and two links. */
const TOKEN_BYTES = 16;
const FIELD_BYTES = 4;

/**
 * Roughly what the fullest PE must hold: its subnets' tokens at their most, and working memory. It
 * only decides whether a point is marked as too large for its machine.
 */
export function bytesOnFullestPe(
  profile: Profile,
  { scheme, pes, copies }: { scheme: string; pes: number; copies: number | null },
): number {
  const sliced = SCHEMES[scheme].slicesMemories;
  const planner = new StaticPlanner(sliced ? 1 : pes, copies ?? 1);
  const { holders } = assignmentOf(profile, planner, sliced ? 1 : pes);
  const tokens = new Float64Array(pes);
  for (const { subnet, mostTokens } of profile.nodes) {
    for (const holder of holders.get(subnet) ?? []) tokens[holder.pe] += mostTokens / holder.copies;
  }
  const bytes = Math.max(...tokens) * TOKEN_BYTES + profile.mostFields * FIELD_BYTES;
  return sliced ? bytes / pes : bytes;
}
