// The one definition of communication, for Figures 3.10 and 3.11.

import { busSeconds } from "../../../machines/interconnects/bus.js";
import type { Machine } from "../../../machines/machine.js";
import type { TimeReport, Traffic, Volume } from "../../../machines/timeline.js";
import { TRAFFIC_TAGS } from "../../../rete/parallel/presto-cycle.js";
import { formatFigure } from "../../../support/figures.js";
import { sumOf } from "../../../support/statistics.js";
import { type Variation, varied } from "../../ranges.js";
import type { PrestoSetup } from "./on-presto.js";

export const COMMUNICATION =
  "Communication is the time for which tokens hold the bus, over the elapsed time on that number of PEs.";

export const BUS_RATES: Variation<PrestoSetup> = varied(
  "set",
  [{ "bus.word": 2 }, { "bus.word": 0.1 }],
  "a bus of 2 to 40 MB/s",
);

export const MESSAGE_COSTS = ["communication", "sending", "interrupts", "waiting"] as const;

/** In per cent of the elapsed time. All but communication are means over the PEs, for all messages. */
export type MessageCosts = Record<(typeof MESSAGE_COSTS)[number], number>;

function trafficOf({ traffic }: TimeReport): Traffic {
  if (!traffic) throw new Error("A simulation counted no messages.");
  return traffic;
}

export function volumeOf(report: TimeReport, tags: readonly number[]): Volume {
  const volumes = tags.flatMap((tag) => trafficOf(report).byTag.get(tag) ?? []);
  return {
    messages: sumOf(volumes, ({ messages }) => messages),
    words: sumOf(volumes, ({ words }) => words),
  };
}

export function messageCosts(report: TimeReport, machine: Machine): MessageCosts {
  const { elapsed, pes, total } = report;
  const { sending, interrupts } = trafficOf(report);
  const share = (seconds: number): number => (100 * seconds) / (pes.length * elapsed);
  return {
    communication: (100 * busSeconds(machine, volumeOf(report, TRAFFIC_TAGS.tokens))) / elapsed,
    sending: share(sending),
    interrupts: share(interrupts),
    waiting: share(total.communicating - sending - interrupts),
  };
}

export function otherCostsText(where: string, costs: MessageCosts): string {
  const { sending, interrupts, waiting } = costs;
  return `Apart from communication, with ${where} a PE spends ${formatFigure(sending)}% of the time sending, ${formatFigure(interrupts)}% in interrupts and ${formatFigure(waiting)}% waiting for a message or a buffer.`;
}
