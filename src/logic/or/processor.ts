// The scheme `or`: what each PE does in a search for all answers.
//
// The PEs are the corners of a hypercube. An idle one tells each neighbour once that it wants work,
// and a busy one answers with its oldest branch when it has one. Each branch is acknowledged, and a PE
// holds back the first until all that came of it is done, so rank 0 knows when the search is over
// (Dijkstra and Scholten's method).
import type { Message, Port, Wait } from "../../machines/port.js";
import { HeadWatcher, meterOf, testsIn } from "../costs.js";
import type { Program } from "../prolog/program.js";
import type { Source } from "../syntax/source.js";
import { pushText, WordReader } from "../terms/codec.js";
import { Searcher, SLICE } from "./searcher.js";

const WANT = 0;
const BRANCH = 1;
const DONE = 2;
const STOP = 3;
/** The last message to a neighbour, so that none is left for a later run. */
const GOODBYE = 4;
const ANSWERS = 5;
const NOTHING = new Int32Array(0);

function neighboursOf({ rank, size }: Port): number[] {
  const neighbours: number[] = [];
  for (let bit = 1; bit < size; bit *= 2) if ((rank ^ bit) < size) neighbours.push(rank ^ bit);
  return neighbours;
}

class Member {
  private readonly neighbours: number[];
  private readonly searcher: Searcher;
  private readonly watcher: HeadWatcher | undefined;
  private readonly meter: ReturnType<typeof meterOf>;
  private readonly branches: Int32Array[] = [];
  private readonly wanting: number[] = [];
  private readonly asked = new Set<number>();
  /** Whom it owes the acknowledgement that it holds back. */
  private giver: number | undefined = undefined;
  private unacknowledged = 0;
  private isStopped = false;
  private lastMessagesDue: number;

  constructor(
    private readonly port: Port,
    program: Program,
    goal: Source,
  ) {
    this.neighbours = neighboursOf(port);
    this.watcher = port.searches?.includes("unifications") ? new HeadWatcher() : undefined;
    this.searcher = new Searcher(program, goal, { onTry: this.watcher?.onTry });
    this.meter = meterOf(this.searcher.engine);
    this.lastMessagesDue = this.neighbours.length + (port.rank === 0 ? port.size - 1 : 0);
  }

  *search(): Wait<string[]> {
    const { port, searcher } = this;
    if (port.rank === 0) searcher.startQuery();
    while (!this.isStopped) {
      const next = searcher.isBusy ? undefined : this.branches.shift();
      if (next) searcher.startBranch(next);
      if (searcher.isBusy) {
        searcher.advance(SLICE);
        this.charge();
        if (port.size === 1) continue;
        for (
          let message = yield* port.poll<Int32Array>();
          message;
          message = yield* port.poll<Int32Array>()
        )
          this.take(message);
        this.share();
      } else if (this.settle()) this.take(yield* port.receive<Int32Array>());
    }
    for (const neighbour of this.neighbours) port.send(neighbour, NOTHING, GOODBYE);
    if (port.rank > 0) this.sendAnswers();
    while (this.lastMessagesDue > 0) this.take(yield* port.receive<Int32Array>());
    return searcher.answers;
  }

  private charge(): void {
    const work = this.meter();
    const shape = this.port.searches && { logic: { ...work, unifications: this.watcher?.take() } };
    this.port.work("compute", "test", testsIn(work), shape);
  }

  private share(): void {
    const { port, wanting, searcher } = this;
    while (wanting.length > 0 && searcher.isBusy) {
      const branch = this.branches.shift() ?? searcher.giveBranch();
      if (!branch) return;
      // Copying a word out and in again is about a step of unification.
      port.work("compute", "test", branch.length);
      port.send(wanting.shift() as number, branch, BRANCH);
      this.unacknowledged++;
    }
  }

  /** For an idle PE. False if the search is over. */
  private settle(): boolean {
    const { port } = this;
    if (this.unacknowledged === 0 && port.rank === 0) {
      if (port.size > 1) port.broadcast(NOTHING, STOP);
      this.isStopped = true;
      return false;
    }
    if (this.unacknowledged === 0 && this.giver !== undefined) {
      port.send(this.giver, NOTHING, DONE);
      this.giver = undefined;
    }
    for (const neighbour of this.neighbours) {
      if (!this.asked.has(neighbour)) port.send(neighbour, NOTHING, WANT);
      this.asked.add(neighbour);
    }
    return true;
  }

  private take({ from, tag, data }: Message<Int32Array>): void {
    if (tag === WANT) this.wanting.push(from);
    else if (tag === DONE) this.unacknowledged--;
    else if (tag === STOP) this.isStopped = true;
    else if (tag === BRANCH) {
      this.branches.push(data);
      this.asked.delete(from);
      if (this.giver === undefined && this.port.rank > 0) this.giver = from;
      else this.port.send(from, NOTHING, DONE);
    } else {
      this.lastMessagesDue--;
      for (const reader = new WordReader(data); !reader.isOver; )
        this.searcher.answers.push(reader.text());
    }
  }

  private sendAnswers(): void {
    const words: number[] = [];
    for (const answer of this.searcher.answers) pushText(words, answer);
    this.port.send(0, Int32Array.from(words), ANSWERS);
  }
}

/** Rank 0 gives all the answers, in no particular order. */
export function searchTogether(port: Port, program: Program, goal: Source): Wait<string[]> {
  return new Member(port, program, goal).search();
}
