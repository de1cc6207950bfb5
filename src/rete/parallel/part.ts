import type { ListRead, Port, Scan } from "../../machines/port.js";
import { ElementStore } from "../elements.js";
import { type Instantiation, PENDING, type Pending } from "../matcher.js";
import { Network, type NetworkOptions } from "../network/network.js";
import { joinShape, MATCH_OPERATIONS, Work } from "../network/work.js";
import {
  ADD,
  FIRED,
  type Instruction,
  KIND,
  OPERANDS,
  REMOVE,
  readElement,
  readInstruction,
  SIZE,
} from "./batch.js";
import { type Candidate, candidateFor, listRefraction, NO_CANDIDATE } from "./candidate.js";
import { ALL, REFRACTION } from "./round-state.js";
import { TestLog } from "./test-log.js";

/** One PE's part of the network, over its own copy of working memory. Every protocol drives this. */
export class Part {
  network: Network;
  private charged = new Work();
  private chargedTests = 0;
  /** Those since the last report, if the port wants them. */
  private scans: Scan[] = [];
  private lists: ListRead[] = [];
  /** For a port that takes over the constant tests. */
  private testLog: TestLog | undefined;

  constructor(
    private readonly port: Port,
    private readonly options: NetworkOptions,
  ) {
    this.network = this.newNetwork();
  }

  /** Carries out one command of a batch, and says where the next one starts. */
  obey(batch: Int32Array, start: number, isCharged: boolean = true): number {
    const { network, port } = this;
    const kind = batch[start + KIND];
    if (kind === ADD) {
      const element = readElement(batch, start, network.store);
      network.add(element);
      if (this.testLog && isCharged) this.charged.test += this.testLog.note(element);
    } else if (kind === REMOVE) network.remove(batch[start + OPERANDS]);
    else if (kind === FIRED) {
      if (batch[start + OPERANDS] === port.rank) network.markFired();
      else network.noteOthersFiring();
    } else this.follow(readInstruction(batch, start, port.rank));
    return start + batch[start + SIZE];
  }

  /**
   * Obeys a change that was not sent here because no condition here takes it. It stands for the
   * host's handing elements to a rule that is built later, which costs nothing, as all loading does.
   */
  keepForLaterRules(batch: Int32Array, start: number): number {
    const before = this.network.work;
    const next = this.obey(batch, start, false);
    const after = this.network.work;
    if (after.token !== before.token) throw new Error("A change did not reach a PE that needs it.");
    this.charged.change += after.change - before.change;
    this.charged.test += after.test - before.test;
    return next;
  }

  workAhead(): void {
    this.network.workAhead();
    this.chargeInDetail();
  }

  /** This PE's best instantiation. */
  bestCandidate(slice?: number): Candidate | Pending {
    this.chargeLoggedTests();
    const best = this.network.best(slice);
    return best === PENDING ? best : this.candidate(best);
  }

  /** As many as `RoundState.listed` asks for. NO_CANDIDATE ends a list that has all. */
  candidates(most: number): Candidate[] {
    const { network } = this;
    if (most === REFRACTION) return listRefraction(network.refraction());
    const { firings, areAll } =
      most < ALL ? network.upcoming(most) : { firings: network.conflictSet(), areAll: true };
    const candidates = firings.map((instantiation) => this.candidate(instantiation));
    return areAll ? [...candidates, NO_CANDIDATE] : candidates;
  }

  /** Reports the work since the last report: matching first, since threads name a span by that. */
  charge(withRanking: boolean = true): void {
    const { charged, port } = this;
    const work = this.network.work;
    for (const operation of MATCH_OPERATIONS) {
      const count = work[operation] - charged[operation];
      if (operation === "comparison" && this.scans.length > 0) {
        port.work("match", operation, count, {
          ...joinShape(count, this.scans),
          lists: this.lists,
        });
        this.scans = [];
        this.lists = [];
      } else if (count > 0) port.work("match", operation, count);
      charged[operation] += count;
    }
    if (withRanking && work.ranking > charged.ranking) {
      port.work("resolve", "ranking", work.ranking - charged.ranking);
      charged.ranking = work.ranking;
    }
  }

  /** As `charge`, for a calibrated model, which also prices each join test that passes. */
  chargeInDetail(): void {
    const passed = this.network.passedTests();
    this.port.work("match", "test", passed - this.chargedTests);
    this.chargedTests = passed;
    this.charge();
  }

  private chargeLoggedTests(): void {
    const logged = this.testLog?.take();
    if (logged) this.port.work("match", "test", logged.tests, { step: logged.step });
  }

  private newNetwork(): Network {
    const { port } = this;
    const network = new Network(new ElementStore(), this.options);
    if (port.wantsShapes) {
      network.watchScans((scan) => this.scans.push(scan));
      network.watchLists((read) => this.lists.push(read));
    }
    if (port.searches?.includes("constant tests")) this.testLog = new TestLog(network);
    if (port.searches?.includes("joins")) {
      port.work("match", "token", 0, { step: { kind: "reset" } });
      network.watchMemories((operation, count, step) => {
        this.charged[operation] += count;
        port.work("match", operation, count, { step });
      });
    }
    return network;
  }

  private candidate(instantiation: Instantiation | null): Candidate {
    const rule = instantiation && this.network.builder.ends.get(instantiation.rule)?.rule;
    if (!rule) return NO_CANDIDATE;
    return candidateFor(this.port.rank, rule, instantiation, this.network.store);
  }

  private follow(instruction: Instruction | undefined): void {
    const network = this.network;
    this.chargeLoggedTests();
    this.testLog?.noteRulesChanged();
    if (instruction?.kind === "rule") {
      const { pes, split } = instruction.placement;
      for (const [code, value] of instruction.numbers) network.store.numbers.define(code, value);
      const copy = pes.indexOf(this.port.rank);
      network.addRule(instruction.rule, split && { split, copy, copies: pes.length });
    } else if (instruction?.kind === "text") {
      network.store.numbers.defineText(instruction.code, instruction.text);
    } else if (instruction?.kind === "reset") {
      this.network = this.newNetwork();
      this.charged = new Work();
      this.chargedTests = 0;
      this.scans = [];
      this.lists = [];
    } else if (instruction?.kind === "excise") network.removeRule(instruction.rule);
    else if (instruction?.kind === "strategy") network.setStrategy(instruction.strategy);
    else if (instruction?.kind === "fired") network.setFired(instruction.fired);
  }
}
