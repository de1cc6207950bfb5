// Work is told apart only by operation and phase, so two branches that use the same operation in
// the same phase count as one.
import type { LockStepInterconnect } from "../interconnects/interconnect.js";
import { ANY, type Wait } from "../port.js";
import { COMMUNICATING, IDLE } from "../timeline.js";
import type { Meeting } from "./meeting.js";
import { Parcel } from "./parcel.js";
import type { Pe } from "./pe.js";
import { Scheduler, type Setting } from "./scheduler.js";
import { phaseOfSlot, SLOTS } from "./work-meter.js";

/**
 * One instruction stream. In each step every PE that can runs up to its next wait, and then all
 * that they sent is moved. A step's work takes, for each operation of each phase, as long as the
 * PE with most of it needs; a PE that is masked out meanwhile is idle.
 */
export class LockStepScheduler extends Scheduler {
  private stepStart = 0;
  private nextRank = 0;
  private anyRan = false;
  private parcels: Parcel[] = [];
  /** For each slot, the seconds of the PE that needs most in this step. */
  private readonly longest = new Float64Array(SLOTS);
  /** The same for the PE whose turn it is. */
  private readonly own = new Float64Array(SLOTS);
  private ownSlots: number[] = [];

  constructor(
    private readonly interconnect: LockStepInterconnect,
    ...setting: Setting
  ) {
    super(...setting);
  }

  advance(): "paused" | "done" {
    for (;;) {
      for (; this.nextRank < this.size; this.nextRank++) {
        const pe = this.pes[this.nextRank];
        if (!this.takeTurn(pe)) continue;
        if (pe.request === "pause") return "paused";
        while (this.ownSlots.length > 0) this.own[this.ownSlots.pop() as number] = 0;
      }
      if (!this.anyRan) return this.finish();
      this.endStep();
    }
  }

  *meet(pe: Pe): Wait<void> {
    yield pe.ask("meet", ANY, ANY);
  }

  hops(from: number, to: number): number {
    return this.interconnect.hops(from, to);
  }

  override elapsed(): number {
    const workEnd = this.longest.reduce((time, seconds) => time + seconds, this.stepStart);
    return Math.max(workEnd, super.elapsed());
  }

  private takeTurn(pe: Pe): boolean {
    const { request } = pe;
    if (request === "finish" || request === "meet") return false;
    const wantsMessage = request === "receive" || request === "poll";
    const answer = wantsMessage ? pe.inbox.take(pe.wantedFrom, pe.wantedTag) : undefined;
    if (request === "receive" && !answer) return false;
    this.anyRan = true;
    pe.resume(answer);
    if (pe.agenda.length > 0) this.collect(pe);
    return true;
  }

  private collect({ agenda, ledger }: Pe): void {
    const { own, longest } = this;
    ledger.spendUntil(IDLE, this.stepStart);
    for (const item of agenda) {
      if (item instanceof Parcel) {
        this.parcels.push(item);
        continue;
      }
      for (let at = 0; at < item.length; at += 2) {
        const slot = item[at];
        this.ownSlots.push(slot);
        own[slot] += item[at + 1];
        longest[slot] = Math.max(longest[slot], own[slot]);
        ledger.spend(phaseOfSlot(slot), item[at + 1]);
      }
    }
    agenda.length = 0;
  }

  private endStep(): void {
    const workEnd = this.elapsed();
    const outgoing = this.parcels.filter(({ from, to }) => to[0] !== from);
    for (const parcel of outgoing) this.count(parcel);
    for (const parcel of this.parcels) for (const to of parcel.to) this.pes[to].inbox.add(parcel);
    this.stepStart = workEnd + this.interconnect.moveSeconds(outgoing);
    if (this.meeting?.complete) this.release(this.meeting);
    // The one instruction stream does the moving, so it takes every PE's time.
    if (this.stepStart > workEnd) {
      for (const { ledger } of this.pes) {
        ledger.spendUntil(IDLE, workEnd);
        ledger.spendUntil(COMMUNICATING, this.stepStart);
      }
    }
    this.longest.fill(0);
    this.parcels = [];
    this.nextRank = 0;
    this.anyRan = false;
  }

  private release({ kind, length }: Meeting): void {
    this.stepStart += this.interconnect.meetingSeconds(kind, length);
    this.meeting = undefined;
    const steps = this.pes.reduce((most, pe) => Math.max(most, pe.steps), 0) + length;
    for (const pe of this.pes) {
      pe.request = "resume";
      pe.steps = steps;
    }
  }
}
