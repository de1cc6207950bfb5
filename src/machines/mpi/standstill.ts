import { describeWait } from "../port-rules.js";

/** What a rank tells rank 0 when it has waited long or has ended. */
export interface Standstill {
  /** How many messages it has sent to each rank, and how many have come. */
  readonly sent: Float64Array;
  readonly received: number;
  /** Left out if it has ended. */
  readonly wanted?: { readonly from: number; readonly tag: number };
}

const MOST_NAMED = 8;

/**
 * Who waits for whom, if these are a deadlock. Some may be out of date. But a rank goes on only
 * when a message comes, so all still hold if each waiting rank had received all that was sent to it.
 */
export function deadlockAmong(ranks: readonly (Standstill | undefined)[]): string | undefined {
  const known = ranks.filter((rank) => rank !== undefined);
  if (known.length < ranks.length) return undefined;
  const sentTo = (to: number): number => known.reduce((sum, { sent }) => sum + sent[to], 0);
  if (known.some(({ wanted, received }, rank) => wanted && received !== sentTo(rank))) {
    return undefined;
  }
  const states = known.map(({ wanted }, rank) =>
    wanted
      ? `rank ${rank} waits ${describeWait(wanted.from, wanted.tag, "rank")}`
      : `rank ${rank} has ended`,
  );
  const more = states.length > MOST_NAMED ? [`and ${states.length - MOST_NAMED} more`] : [];
  return `Deadlock: ${[...states.slice(0, MOST_NAMED), ...more].join("; ")}.`;
}
