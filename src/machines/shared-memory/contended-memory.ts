// The interconnect of a machine whose PEs keep their data, and pass their messages, in one memory.
import type { Accesses, Fabric, Interconnect } from "../interconnects/interconnect.js";
import type { Parcel } from "../simulator/parcel.js";
import { AccessSimulation, type Stretch } from "./access-simulation.js";
import { AccessCosts, COUNTED, type Design, type Numbers } from "./design.js";
import { Lock } from "./lock.js";

/** The three steps of a message. One copy serves all the receivers of a broadcast. */
export class MessageSteps {
  /** Under the lock of the queues. */
  readonly queueing: Stretch;
  private readonly header: number;
  private readonly perWord: number;

  constructor(
    private readonly costs: AccessCosts,
    numbers: Numbers,
  ) {
    this.header = numbers["message.header"].value;
    this.perWord = costs.perWord * numbers["communication.scale"].value;
    this.queueing = this.stretchOf(numbers["lock.reads"].value, numbers["lock.writes"].value);
  }

  writing(words: number): Stretch {
    return this.stretchOf(0, this.header + words);
  }

  reading(words: number): Stretch {
    return this.stretchOf(this.header + words, 0);
  }

  private stretchOf(wordsRead: number, wordsWritten: number): Stretch {
    const reads = Math.ceil(wordsRead * this.perWord);
    const writes = Math.ceil(wordsWritten * this.perWord);
    return { seconds: this.costs.seconds(reads, writes), reads, writes, isFenced: true };
  }
}

export class ContendedMemory implements Interconnect {
  readonly gathersDirectly = true;
  readonly holdsSender = true;
  private readonly memory: AccessSimulation;
  private readonly steps: MessageSteps;
  private readonly lock: Lock;

  constructor(
    design: Design,
    private readonly fabric: Fabric,
  ) {
    const { machine, size, counters } = fabric;
    const { numbers } = machine;
    const costs = new AccessCosts(design, numbers);
    const memory = new AccessSimulation(costs.layout, size, fabric, numbers["access.sample"].value);
    const pause = (numbers["lock.spin"].value * 1e-6) / numbers.mips.value;
    const onTries = (tries: number): void => {
      counters[COUNTED.reads] += tries;
    };
    this.memory = memory;
    this.steps = new MessageSteps(costs, numbers);
    this.lock = new Lock(pause > 0 ? { memory, seconds: pause + costs.read, onTries } : undefined);
    for (const name of [COUNTED.reads, COUNTED.writes, COUNTED.waited]) counters[name] = 0;
  }

  runUntil(time: number): void {
    this.memory.runUntil(time);
  }

  access(rank: number, accesses: Accesses, done: (waited: number) => void): void {
    const { counters } = this.fabric;
    this.play(rank, accesses, (waited) => {
      counters[COUNTED.waited] += waited;
      done(waited);
    });
  }

  carry(parcel: Parcel): void {
    const { fabric, steps, lock } = this;
    const { from, to, words } = parcel;
    const deliver = (): void => {
      lock.release();
      for (let at = 0; at < to.length; at++) fabric.arrive(parcel, at);
      fabric.retry(from);
    };
    this.play(from, steps.writing(words), () =>
      lock.take(from, () => this.play(from, steps.queueing, deliver)),
    );
  }

  fetch(rank: number, { words }: Parcel): void {
    this.play(rank, this.steps.reading(words), () => this.fabric.retry(rank));
  }

  private play(rank: number, stretch: Stretch, done: (waited: number) => void): void {
    const { counters } = this.fabric;
    this.memory.start(rank, stretch, (waited) => {
      counters[COUNTED.reads] += stretch.reads;
      counters[COUNTED.writes] += stretch.writes;
      done(waited);
    });
  }
}
