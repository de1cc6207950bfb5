// A message costs its receiver CPU time when it arrives, which puts off the work in hand. Unless
// the interconnect says otherwise, a reduction or a barrier goes up a software tree to PE 0, which
// broadcasts the outcome. Messages are priced in words of 32 bits, so a double is two.
import { fits } from "../inbox.js";
import type { Fabric, Interconnect } from "../interconnects/interconnect.js";
import { communicationSeconds } from "../numbers.js";
import { ANY, type Wait } from "../port.js";
import { COMMUNICATING } from "../timeline.js";
import { EventQueue } from "./event-queue.js";
import type { Meeting } from "./meeting.js";
import { Parcel } from "./parcel.js";
import { NO_VALUES, type Pe } from "./pe.js";
import { Scheduler, type Setting } from "./scheduler.js";
import { Sequencer } from "./sequencer.js";
import type { Work } from "./work-meter.js";

// The tags of barriers and reductions.
const GATHER = -2;
const RELEASE = -3;
const SIGNAL = -4;

// At one instant the interconnect moves first, then the PEs by rank, and arbiters decide last.
const PES_ORDER = 2 ** 50;
const ARBITERS_ORDER = 2 ** 51;

/** How far a PE has got with its agenda. */
interface Progress {
  readonly pe: Pe;
  readonly takeTurn: () => void;
  state: "scheduled" | "accessing" | "awaiting message" | "awaiting interconnect" | "ended";
  nextItem: number;
  /** Whether the CPU has done its part for the parcel that is next. */
  prepared: boolean;
  /** When the interrupts that it has had so far are all served. */
  servedAt: number;
}

/** Independent PEs, each with its own clock: a discrete-event simulation. */
export class EventScheduler extends Scheduler implements Fabric {
  now = 0;
  private readonly events = new EventQueue();
  private eventCount = 0;
  private paused = false;
  private signalsIn = 0;
  private readonly sendMessage = this.seconds("send.message");
  private readonly sendWord = this.seconds("send.word");
  private readonly receiveMessage = this.seconds("receive.message");
  private readonly receiveWord = this.seconds("receive.word");
  private readonly sequencer = new Sequencer(this.size, (parcel, to) => this.deliver(parcel, to));
  private readonly interconnect: Interconnect;
  private readonly progress: Progress[];

  constructor(Model: new (fabric: Fabric) => Interconnect, ...setting: Setting) {
    super(...setting);
    this.interconnect = new Model(this);
    this.progress = this.pes.map((pe) => this.begin(pe));
  }

  advance(): "paused" | "done" {
    this.paused = false;
    while (!this.paused) {
      this.interconnect.runUntil?.(this.events.nextTime);
      const event = this.events.take();
      if (!event) return this.finish();
      this.now = event.time;
      event.action();
    }
    return "paused";
  }

  /** By barrier hardware; or else gathered at PE 0, which broadcasts the outcome. */
  *meet(pe: Pe, { kind, length }: Meeting): Wait<void> {
    const { rank, size } = pe;
    if (kind === "barrier" && this.interconnect.signal) {
      pe.post([], NO_VALUES, SIGNAL, true);
      yield* pe.receive(ANY, RELEASE);
      return;
    }
    const values = new Float64Array(length);
    const fanIn = this.interconnect.gathersDirectly ? size : 2;
    let stride = 1;
    for (; stride < size && rank % (stride * fanIn) === 0; stride *= fanIn) {
      const end = Math.min(size, rank + stride * fanIn);
      for (let child = rank + stride; child < end; child += stride) {
        yield* pe.receive(child, GATHER);
        pe.ledger.spend(COMMUNICATING, length * this.machine.seconds.floatAdd);
      }
    }
    if (rank === 0) return pe.post(pe.everyoneElse(), values, RELEASE, true);
    pe.post([rank - (rank % (stride * fanIn))], values, GATHER, false);
    yield* pe.receive(0, RELEASE);
  }

  hops(from: number, to: number): number {
    return this.interconnect.hops?.(from, to) ?? 1;
  }

  seconds(name: string): number {
    return communicationSeconds(this.machine, name);
  }

  at(time: number, action: () => void): void {
    this.events.add(time, this.eventCount++, action);
  }

  afterThisInstant(action: () => void): void {
    this.events.add(this.now, ARBITERS_ORDER + this.eventCount++, action);
  }

  arrive(parcel: Parcel, index: number): number {
    const to = parcel.to[index];
    const servedAt = this.interrupt(to, parcel, this.receiveSeconds(parcel));
    this.sequencer.arrive(parcel, index);
    return servedAt;
  }

  relay(rank: number, parcel: Parcel): number {
    return this.interrupt(rank, parcel, this.sendSeconds(parcel));
  }

  retry(rank: number): void {
    const progress = this.progress[rank];
    if (progress.state !== "awaiting interconnect") return;
    progress.pe.ledger.spendUntil(COMMUNICATING, this.now);
    this.schedule(progress);
  }

  private sendSeconds({ words }: Parcel): number {
    return this.sendMessage + words * this.sendWord;
  }

  private receiveSeconds({ words }: Parcel): number {
    return this.receiveMessage + words * this.receiveWord;
  }

  private begin(pe: Pe): Progress {
    const progress: Progress = {
      pe,
      takeTurn: (): void => this.takeTurn(progress),
      state: "scheduled",
      nextItem: 0,
      prepared: false,
      servedAt: 0,
    };
    this.schedule(progress);
    return progress;
  }

  private schedule(progress: Progress): void {
    progress.state = "scheduled";
    this.events.add(progress.pe.ledger.clock, PES_ORDER + progress.pe.rank, progress.takeTurn);
  }

  /** Takes CPU time from a PE, which puts off whatever it was doing. */
  private interrupt(rank: number, parcel: Parcel, seconds: number): number {
    const progress = this.progress[rank];
    const { ledger } = progress.pe;
    if (progress.state === "awaiting interconnect") ledger.spendUntil(COMMUNICATING, this.now);
    if (progress.state !== "ended") {
      if (progress.state !== "accessing") ledger.awaitMessage(parcel.sentAt, this.now);
      ledger.spend(COMMUNICATING, seconds);
      this.interrupts += seconds;
    }
    progress.servedAt = Math.max(progress.servedAt, this.now) + seconds;
    return progress.servedAt;
  }

  private deliver(parcel: Parcel, to: number): void {
    const progress = this.progress[to];
    const { pe, state } = progress;
    if (state === "ended") return;
    pe.inbox.add(parcel);
    if (state === "awaiting message" && fits(parcel, pe.wantedFrom, pe.wantedTag)) {
      this.schedule(progress);
    }
  }

  private takeTurn(progress: Progress): void {
    const { pe } = progress;
    const { ledger, agenda } = pe;
    while (progress.state === "scheduled" && !this.paused) {
      if (ledger.clock > this.now) {
        this.interconnect.runUntil?.(Math.min(ledger.clock, this.events.nextTime));
        if (ledger.clock >= this.events.nextTime) break;
        this.now = ledger.clock;
      }
      if (progress.nextItem === agenda.length) {
        this.serve(progress);
        continue;
      }
      const item = agenda[progress.nextItem];
      if (!(item instanceof Parcel)) this.perform(progress, item);
      else if (!this.send(progress, item)) continue;
      progress.nextItem++;
    }
    if (progress.state === "scheduled") this.schedule(progress);
  }

  private perform(progress: Progress, work: Work): void {
    const { ledger, rank } = progress.pe;
    ledger.perform(work);
    if (!work.accesses || !this.interconnect.access) return;
    progress.state = "accessing";
    this.interconnect.access(rank, work.accesses, (waited) => {
      if (waited > 0) ledger.prolong(work, waited);
      this.schedule(progress);
    });
  }

  private receive(progress: Progress, parcel: Parcel): void {
    const { pe } = progress;
    pe.resume(parcel);
    if (!this.interconnect.fetch || parcel.from === pe.rank) return;
    progress.state = "awaiting interconnect";
    this.interconnect.fetch(pe.rank, parcel);
  }

  /** Answers the wait that a PE's clock has now reached. */
  private serve(progress: Progress): void {
    const { pe } = progress;
    const { request } = pe;
    if (progress.nextItem > 0) pe.agenda.length = progress.nextItem = 0;
    if (request === "finish") {
      progress.state = "ended";
    } else if (request === "pause") {
      pe.request = "resume";
      this.paused = true;
    } else if (request === "resume") {
      pe.resume();
    } else {
      const answer = pe.inbox.take(pe.wantedFrom, pe.wantedTag);
      if (answer) this.receive(progress, answer);
      else if (request === "receive") progress.state = "awaiting message";
      else {
        // Looking in vain takes an instruction, or a loop of polls would stop the clock.
        if (this.size > 1) pe.ledger.spend(COMMUNICATING, 1e-6 / this.machine.numbers.mips.value);
        pe.resume();
      }
    }
  }

  /** Takes a parcel one stage further, and says whether it has left. */
  private send(progress: Progress, parcel: Parcel): boolean {
    const { ledger, rank } = progress.pe;
    if (parcel.tag === SIGNAL) this.signal(rank);
    else if (parcel.to[0] === rank) this.deliver(parcel, rank);
    else if (progress.prepared) {
      progress.prepared = false;
      this.count(parcel);
      this.sequencer.number(parcel);
      if (this.interconnect.holdsSender) progress.state = "awaiting interconnect";
      this.interconnect.carry(parcel);
    } else {
      const readyAt = this.interconnect.readyAt?.(parcel) ?? this.now;
      if (readyAt === Number.POSITIVE_INFINITY) progress.state = "awaiting interconnect";
      else {
        ledger.spendUntil(COMMUNICATING, readyAt);
        parcel.sentAt = ledger.clock;
        ledger.spend(COMMUNICATING, this.sendSeconds(parcel));
        this.sending += this.sendSeconds(parcel);
        progress.prepared = true;
      }
      return false;
    }
    return true;
  }

  private signal(rank: number): void {
    const sentAt = this.now;
    this.messages++;
    this.interconnect.signal?.(rank, () => {
      if (++this.signalsIn < this.size) return;
      this.signalsIn = 0;
      const release = new Parcel(rank, [], RELEASE, NO_VALUES, true);
      release.sentAt = sentAt;
      for (let to = 0; to < this.size; to++) {
        this.interrupt(to, release, this.receiveMessage);
        this.deliver(release, to);
      }
    });
  }
}
