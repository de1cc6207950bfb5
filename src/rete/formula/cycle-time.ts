// How long a cycle takes, from its loads and what the machine's protocol adds to them.
import type { Machine } from "../../machines/machine.js";
import { RandomDeal } from "../../support/random-deal.js";
import { sumOf } from "../../support/statistics.js";
import type { CycleLoad } from "./loads.js";
import { messageCosts } from "./message-costs.js";
import type { CycleProfile, Profile } from "./profile.js";

/** A cycle's seconds. The last four follow one another. */
export interface CycleTime {
  /** The matching of all PEs together. */
  work: number;
  match: number;
  resolve: number;
  act: number;
  messages: number;
}

export type Protocol = (cycle: CycleProfile, load: CycleLoad) => CycleTime;

/** The words of a message that has no change in it, such as a PE's best instantiation. */
const SHORT_WORDS = 8;

export function meanWords({ cycles }: Profile): number {
  const total = (of: (cycle: CycleProfile) => number): number =>
    sumOf(cycles, (cycle) => cycle.weight * of(cycle));
  return total(({ words }) => words) / total(({ changes }) => changes) || SHORT_WORDS;
}

/** PE 0 runs the right side and broadcasts its changes at once, and the others send their best. */
function sharedMemoryProtocol(machine: Machine, pes: number): Protocol {
  const { action, ranking, round, packing } = machine.seconds;
  const short = messageCosts(machine, pes, SHORT_WORDS);
  const perWord =
    (messageCosts(machine, pes, 2 * SHORT_WORDS).broadcast - short.broadcast) / SHORT_WORDS;
  return ({ actions, changes, words }: CycleProfile, load: CycleLoad): CycleTime => {
    const broadcast = short.broadcast + (words - SHORT_WORDS) * perWord;
    const gather = Math.max(short.message, short.gather - (load.busiest - load.lightest));
    return {
      work: load.total,
      match: load.busiest,
      resolve: load.ranking + (pes - 1) * ranking,
      act: actions * action,
      messages: broadcast + gather + round + changes * packing,
    };
  };
}

/** The cycle of the thesis (3.1, 3.4). */
function messageProtocol(machine: Machine, pes: number, words: number): Protocol {
  const { action, ranking } = machine.seconds;
  const token = messageCosts(machine, pes, words);
  const short = messageCosts(machine, pes, SHORT_WORDS);
  const signal = messageCosts(machine, pes, 0);
  const deal = new RandomDeal(pes);
  const elsewhere = 1 - 1 / pes;
  return (cycle: CycleProfile, load: CycleLoad): CycleTime => {
    const { actions, changes } = cycle;
    const orders = Math.min(cycle.orders, actions);
    const ownActions = (actions - orders) * action;
    const onFullest = deal.mostPieces(orders);
    const act = Math.max(onFullest * action, ownActions + (orders / pes) * action);

    // Matching starts with the first token, and every later message interrupts it.
    let matched = load.busiest + load.ranking + signal.receive;
    let ended = act;
    if (cycle.orders > actions) {
      // The host's changes come in one stream, and its PE matches only after that.
      ended += changes * token.nextBroadcast;
      matched += ended;
    } else if (orders > 0) {
      const first = token.message * elsewhere + action + token.broadcast;
      matched += first + changes * token.receive;
      ended += orders * elsewhere * (token.send + signal.receive) + token.message * elsewhere;
      ended += (changes / orders) * token.nextBroadcast + (changes - 1) * token.receive;
      ended += (signal.message - signal.receive) * elsewhere;
    } else matched += act + signal.broadcast;
    ended += signal.broadcast;

    // The first to finish claims the resolving, and hears from the others as they finish.
    const last = Math.max(matched, ended) + short.message + ranking;
    const firstDone = Math.max(ended, matched - load.busiest - load.ranking + load.lightest);
    const allHeard = firstDone + short.gather + (pes - 1) * ranking;
    const whole = Math.max(last, allHeard);
    const resolve = load.ranking + ranking;
    const messages = Math.max(0, whole + short.broadcast - load.busiest - resolve - act);
    return { work: load.total, match: load.busiest, resolve, act, messages };
  };
}

export function protocolOf(profile: Profile, machine: Machine, pes: number): Protocol {
  if (pes === 1) {
    return ({ actions }: CycleProfile, { total, ranking }: CycleLoad): CycleTime => {
      const act = actions * machine.seconds.action;
      return { work: total, match: total, resolve: ranking, act, messages: 0 };
    };
  }
  if (machine.medium === "memory") return sharedMemoryProtocol(machine, pes);
  return messageProtocol(machine, pes, meanWords(profile));
}
