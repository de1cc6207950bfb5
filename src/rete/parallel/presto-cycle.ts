// 1. The PE that holds the winning instantiation sends each `make` to a random PE (seeded), and
//    each `modify` or `remove` to the PE that holds the element.
// 2. Those PEs broadcast the changes and report back. The winner's PE then broadcasts an end mark.
// 3. Each PE matches changes as they arrive, in the order of the right side, and picks its own
//    best.
// 4. The first to finish collects the others' bests and broadcasts the winner.
// Elements made outside a rule are broadcast by one PE. Loading rules costs nothing.
import type { Message, Port, Wait } from "../../machines/port.js";
import { Random } from "../../support/random.js";
import type { NetworkOptions } from "../network/network.js";
import { ADD, KIND, OPERANDS, REMOVE, SIZE } from "./batch.js";
import { type Candidate, peOf } from "./candidate.js";
import { Part } from "./part.js";
import type { RoundState } from "./round-state.js";
import type { Route, Router } from "./router.js";

// The recognize-act cycle of the thesis (3.1, 3.4), for every modelled machine that passes messages.

// Message tags. An ORDER or a TOKEN starts with its first command's place in the batch.
/** A make, modify or remove, for the PE that is to carry it out. */
const ORDER = 0;
/** One change, for every PE to match. */
const TOKEN = 1;
/** An order has been carried out. */
const DONE = 2;
const END_OF_FIRING = 3;
/** From the first PE to finish matching, which will resolve. */
const CLAIM = 4;
const BEST = 5;
const WINNER = 6;

/** The tags of the three kinds of traffic that the thesis counts (3.1). The rest are signals. */
export const TRAFFIC_TAGS = {
  tokens: [TOKEN],
  instantiations: [BEST],
  orders: [ORDER, DONE],
} as const;

/** How conflict resolution is priced, and who is told of it. */
export interface Resolving {
  /** Each PE goes through its whole conflict set in every cycle, where ours keeps it ranked. */
  scansConflictSet?: boolean;
  /** A PE has compared two PEs' bests while it waited for another's. */
  onOverlap?(rank: number): void;
}

const SEED = 1;
const EMPTY = new Int32Array(0);

const isChange = (kind: number): boolean => kind === ADD || kind === REMOVE;

/** What the PEs know without a message: the host's tables and the synchronisation register. */
export class SharedState {
  readonly random: Random = new Random(SEED);
  /** The PE that holds each element. */
  readonly holders: Map<number, number> = new Map();
  resolver: number | undefined = undefined;

  /** With a router: who needs each change of the batch, by its place. */
  readonly routes: Map<number, Route> = new Map();

  constructor(
    readonly round: RoundState,
    private readonly router: Router | undefined,
    readonly resolving: Resolving = {},
  ) {}

  findRoutes(): void {
    const { router, routes, round } = this;
    routes.clear();
    for (let start = 0; router && start < round.batch.length; start += round.batch[start + SIZE]) {
      const route = router.follow(round.batch, start);
      if (route) routes.set(start, route);
    }
  }
}

class ProcessingElement {
  private readonly part: Part;
  /** Tokens come from several senders, but all copies must match them in one order. */
  private readonly arrived = new Map<number, Int32Array>();
  private next = 0;
  private ended = false;
  /** Orders that this PE gave and that have not been reported done. */
  private outstanding = 0;
  private best: Candidate = EMPTY;
  private candidatesDue = 0;

  constructor(
    private readonly port: Port,
    private readonly shared: SharedState,
    options: NetworkOptions,
  ) {
    this.part = new Part(port, options);
  }

  *run(): Wait<void> {
    const port = this.port;
    if (port.rank === 0) this.issue();
    for (;;) {
      // Messages go before matching, as the interrupts would have it.
      const canMatch = this.ended || this.arrived.size > 0;
      let message = canMatch ? yield* port.poll<Int32Array>() : undefined;
      if (!message) {
        if (this.matchNext()) continue;
        if (this.ended && this.next === this.shared.round.batch.length) {
          yield* this.finishMatching();
          continue;
        }
        message = yield* port.receive<Int32Array>();
      }
      if (this.handle(message)) yield* this.fire();
    }
  }

  /** True if this PE is to run the right side now. */
  private handle({ from, tag, data }: Message<Int32Array>): boolean {
    if (tag === TOKEN) this.arrived.set(data[0], data);
    else if (tag === END_OF_FIRING) this.ended = true;
    else if (tag === ORDER) {
      this.carryOut(data);
      this.port.send(from, EMPTY, DONE);
    } else if (tag === DONE) this.orderDone();
    else if (tag === BEST) {
      this.best = this.shared.round.order.better(this.best, data);
      this.port.work("resolve", "ranking", 1);
      if (this.candidatesDue > 1) this.shared.resolving.onOverlap?.(this.port.rank);
      return this.candidateIn();
    } else if (tag === WINNER) return peOf(data) === this.port.rank;
    return false;
  }

  /** Commands that are no changes, such as a new rule, come from the host at no cost. */
  private matchNext(): boolean {
    if (!this.ended && this.arrived.size === 0) return false;
    const batch = this.shared.round.batch;
    while (this.next < batch.length) {
      if (!isChange(batch[this.next + KIND])) this.next = this.part.obey(batch, this.next);
      else if (this.shared.routes.get(this.next)?.pes.includes(this.port.rank) === false) {
        this.next = this.part.keepForLaterRules(batch, this.next);
      } else break;
    }
    const token = this.arrived.get(this.next);
    if (!token) return false;
    this.arrived.delete(this.next);
    this.next += this.part.obey(token, 1) - 1;
    this.part.charge(!this.shared.resolving.scansConflictSet);
    return true;
  }

  private *finishMatching(): Wait<void> {
    const { port, shared, part } = this;
    this.next = 0;
    this.ended = false;
    this.best = part.bestCandidate(Number.POSITIVE_INFINITY) as Candidate;
    const { round } = shared;
    if (round.listed > 0) round.lists.push(part.candidates(round.listed));
    const scans = shared.resolving.scansConflictSet;
    part.charge(!scans);
    if (scans) port.work("resolve", "ranking", Math.max(0, part.network.conflictSetSize() - 1));
    // Polling brings this PE to its turn in simulated time, so the first here is first to finish.
    yield* port.poll(undefined, CLAIM);
    if (shared.resolver !== undefined) {
      port.send(shared.resolver, this.best, BEST);
      return;
    }
    shared.resolver = port.rank;
    this.candidatesDue = port.size;
    this.broadcast(EMPTY, CLAIM);
    if (this.candidateIn()) yield* this.fire();
  }

  /** At the resolver: announces the winner once all candidates are in. True if it runs that itself. */
  private candidateIn(): boolean {
    if (--this.candidatesDue > 0) return false;
    this.shared.resolver = undefined;
    this.shared.round.winner = this.best;
    if (this.best.length === 0) return true;
    this.broadcast(this.best, WINNER);
    return peOf(this.best) === this.port.rank;
  }

  /** The engine runs the right side during the pause, and this PE is charged for it afterwards. */
  private *fire(): Wait<void> {
    this.shared.round.answered = true;
    yield* this.port.pause();
    this.issue();
  }

  private issue(): void {
    const { port, shared } = this;
    const { batch, actions } = shared.round;
    const own: Int32Array[] = [];
    let orders = 0;
    this.outstanding = 1;
    shared.findRoutes();
    for (let start = 0, end = 0; start < batch.length; start = end) {
      const kind = batch[start + KIND];
      end = start + batch[start + SIZE];
      if (!isChange(kind)) continue;
      const element = batch[start + OPERANDS];
      const holder = kind === ADD ? shared.random.below(port.size) : shared.holders.get(element);
      if (kind === ADD) shared.holders.set(element, holder ?? 0);
      else if (batch[end + KIND] === ADD) {
        // A removal and then an addition are a modify, which stays with the holder.
        shared.holders.set(batch[end + OPERANDS], holder ?? 0);
        end += batch[end + SIZE];
      }
      const order = withPlace(batch, start, end);
      // Changes beyond the rule's actions were made at the top level, and come from the host.
      if (++orders > actions) this.publish(order);
      else if (holder === port.rank) own.push(order);
      else {
        this.outstanding++;
        port.send(holder ?? 0, order, ORDER);
      }
    }
    for (const order of own) this.carryOut(order);
    port.work("act", "action", Math.max(0, actions - orders));
    this.orderDone();
  }

  private carryOut(order: Int32Array): void {
    this.port.work("act", "action", 1);
    this.publish(order);
  }

  private publish(order: Int32Array): void {
    for (let start = 1; start < order.length; start += order[start + SIZE]) {
      const token = withPlace(order, start, start + order[start + SIZE]);
      token[0] = order[0] + start - 1;
      const route = this.shared.routes.get(token[0]);
      if (route) this.port.work("match", "test", route.tests);
      this.broadcast(token, TOKEN, route?.pes);
      if (route?.pes.includes(this.port.rank) !== false) this.arrived.set(token[0], token);
    }
  }

  private orderDone(): void {
    if (--this.outstanding > 0) return;
    this.broadcast(EMPTY, END_OF_FIRING);
    this.ended = true;
  }

  private broadcast(data: Int32Array, tag: number, group?: readonly number[]): void {
    const { port } = this;
    const hasListener = group ? group.some((pe) => pe !== port.rank) : port.size > 1;
    if (hasListener) port.broadcast(data, tag, group);
  }
}

function withPlace(commands: Int32Array, start: number, end: number): Int32Array {
  const message = new Int32Array(1 + end - start);
  message[0] = start;
  message.set(commands.subarray(start, end), 1);
  return message;
}

/** What each PE does, for as long as the engine has rounds for it. */
export function prestoCycle(port: Port, shared: SharedState, options: NetworkOptions): Wait<void> {
  return new ProcessingElement(port, shared, options).run();
}
