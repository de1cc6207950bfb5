// The port as a user's program gets it. It refuses what the runtimes take on trust, and remembers
// what the program waits for.

import {
  ANY,
  type Message,
  OPERATIONS,
  type Operation,
  type Payload,
  PHASES,
  type Phase,
  type Reduction,
  type Wait,
} from "../../machines/port.js";
import { checkAddress } from "../../machines/port-rules.js";
import { clip } from "../../support/errors.js";
import { didYouMean } from "../../support/spelling.js";
import { HIGHEST_TAG } from "../timed-ranks.js";
import type { Port } from "./workload.js";

const REDUCTIONS: readonly Reduction[] = ["sum", "min", "max"];

/** A call that has to wait. */
export interface Call {
  name: "receive" | "poll" | "reduce" | "barrier";
  from: number;
  tag: number;
  hasStarted: boolean;
  /** Its stack, if places are kept. */
  site: Error | undefined;
}

function checkChoice(what: string, given: unknown, choices: readonly string[]): void {
  if (choices.includes(given as string)) return;
  const hint = didYouMean(String(given), choices) || ` Choose from ${choices.join(", ")}.`;
  throw new RangeError(`there is no ${what} ${clip(String(given))}.${hint}`);
}

function checkPayload(data: unknown): void {
  if (data instanceof Float64Array || data instanceof Int32Array || data instanceof Float32Array)
    return;
  throw new TypeError("a message is an Int32Array, a Float32Array or a Float64Array.");
}

export class CheckedPort implements Port {
  readonly rank: number;
  readonly size: number;
  /** The one that has not returned yet. */
  call: Call | undefined = undefined;
  /** Whether the port has just yielded, so that the program's yield is one that it passes on. */
  isWaiting = false;

  constructor(
    private readonly port: Port,
    /** Keeping the place of each call costs microseconds, so timed runs do without. */
    private readonly keepsPlaces: boolean,
  ) {
    this.rank = port.rank;
    this.size = port.size;
  }

  send(to: number, data: Payload, tag: number = 0): void {
    this.checkMessage(data, tag);
    this.port.send(to, data, tag);
  }

  broadcast(data: Payload, tag: number = 0, group?: readonly number[]): void {
    this.checkMessage(data, tag);
    this.port.broadcast(data, tag, group);
  }

  receive<Data extends Payload>(from: number = ANY, tag: number = ANY): Wait<Message<Data>> {
    return this.begin("receive", this.port.receive<Data>(from, tag), from, tag);
  }

  poll<Data extends Payload>(
    from: number = ANY,
    tag: number = ANY,
  ): Wait<Message<Data> | undefined> {
    return this.begin("poll", this.port.poll<Data>(from, tag), from, tag);
  }

  reduce(how: Reduction, values: Float64Array): Wait<Float64Array> {
    checkChoice("reduction", how, REDUCTIONS);
    if (!(values instanceof Float64Array)) throw new TypeError("reduce takes a Float64Array.");
    return this.begin("reduce", this.port.reduce(how, values));
  }

  barrier(): Wait<void> {
    return this.begin("barrier", this.port.barrier());
  }

  work(...report: Parameters<Port["work"]>): void {
    const [phase, operation, count]: [Phase, Operation, number, ...unknown[]] = report;
    checkChoice("phase", phase, PHASES);
    checkChoice("operation", operation, OPERATIONS);
    if (!(Number.isFinite(count) && count >= 0)) {
      throw new RangeError(`${clip(String(count))} is not a count of operations.`);
    }
    this.port.work(...report);
  }

  private checkMessage(data: Payload, tag: number): void {
    checkPayload(data);
    if (tag > HIGHEST_TAG) throw new RangeError(`a tag is at most ${HIGHEST_TAG}.`);
  }

  private begin<Result>(
    name: Call["name"],
    wait: Wait<Result>,
    from: number = ANY,
    tag: number = ANY,
  ): Wait<Result> {
    checkAddress(from === ANY ? 0 : from, tag === ANY ? 0 : tag, this.size);
    const site = this.keepsPlaces ? new Error() : undefined;
    const call = { name, from, tag, hasStarted: false, site };
    // An earlier call that never started is the mistake to report.
    if (this.call?.hasStarted !== false) this.call = call;
    return this.follow(call, wait);
  }

  private *follow<Result>(call: Call, wait: Wait<Result>): Wait<Result> {
    call.hasStarted = true;
    for (;;) {
      const { done, value } = wait.next();
      if (done) {
        if (this.call === call) this.call = undefined;
        return value;
      }
      this.isWaiting = true;
      yield value;
    }
  }
}
