// What one PE does to answer a list of searches. Concept i lives on PE i mod P.
import type { Port, Processor, Wait } from "../../machines/port.js";
import { inverted } from "../inverted.js";
import { BestList, type Scored } from "../search/best-list.js";
import { METHODS } from "../search/methods.js";
import { NO_HEAD } from "../search/plain-order.js";
import { Searcher } from "../search/searcher.js";
import { NO_ENTRIES, rowCount, type SparseVector } from "../sparse.js";
import { type UnitRows, vectorOf } from "../unit-rows.js";
import { type Gathering, searchOnBus } from "./bus.js";
import { charge, SPREAD } from "./costs.js";
import type { SearchJob } from "./job.js";
import { collectBest, evaluateAll } from "./lock-step.js";
import { CategoryNodes, propagateMarkers } from "./markers.js";
import { RememberingList } from "./remembering-list.js";

const TAGS = { vector: 0, markers: 1, firstFinds: 2 };
/** On threads: how many searches go by before the threads wait for each other. */
const SEARCHES_PER_GATHERING = 64;
/** On threads, looking for news costs about as much as evaluating a candidate. */
const STEPS_PER_POLL = 8;
/** How much of a key's list is worked out beforehand, over all PEs. Few searches go further. */
const PREPARED_ENTRIES = 2048;
/** Assumed: on a modelled machine a weight is a double and its category a word. */
const BYTES_PER_WEIGHT = 12;
const BYTES_PER_ENTRY = 4;

export interface SearchOutcome {
  /** For each search, its answer: the same on every PE. */
  answers: Scored[][];
  /** For each search, how many concepts this PE evaluated. */
  evaluated: number[];
  /** The memory that this PE's share of the base takes. */
  bytes: number;
}

/** The PE that holds a concept tells all one part of its vector. */
function* announce<Part extends keyof SparseVector>(
  port: Port,
  rows: UnitRows,
  concept: number,
  part: Part,
): Wait<SparseVector[Part]> {
  const holder = concept % port.size;
  if (holder === port.rank) {
    const data = vectorOf(rows, Math.floor(concept / port.size))[part];
    if (port.size === 1) return data;
    port.broadcast(data, TAGS.vector);
    // It waits for a copy like the rest: on a SIMD machine it would otherwise run a step ahead.
    port.send(holder, data, TAGS.vector);
  }
  return (yield* port.receive<SparseVector[Part]>(holder, TAGS.vector)).data;
}

/**
 * Lays out one PE's share of the base, which is not timed, and gives its program. Threads save
 * waits, which cost them more than the work between: they read a key's vector from the memory that
 * they share, and go on to the next search before they have agreed on the last.
 */
export function searchProgram(
  job: SearchJob,
  { rank, size }: Port,
  onThreads: boolean,
): Processor<SearchOutcome> {
  const { searches, modulation } = job;
  const { bound, sendsMarkers } = METHODS[job.method];
  const searcher = new Searcher(job.rows, rank, size);
  const { rows, order, query } = searcher;
  const concepts = rowCount(job.rows);
  const storedLists = job.storedLists && bound !== undefined;
  const heads = searches.map(({ key }) =>
    storedLists
      ? order.headOf(vectorOf(job.rows, key), Math.ceil(PREPARED_ENTRIES / size))
      : NO_HEAD,
  );
  const wanted = onThreads ? searches.flatMap(({ key, viewpoint }) => [key, viewpoint]) : [];
  // Unpacked beforehand: threads that allocate arrays at once wait for each other's locks.
  const vectors = new Map(
    wanted.filter((one) => one >= 0).map((one) => [one, vectorOf(job.rows, one)]),
  );
  const nodes = sendsMarkers ? new CategoryNodes(job.rows, rank, size) : undefined;
  let bytes = (rows.values.length + (nodes?.linkCount ?? 0)) * BYTES_PER_WEIGHT;
  if (storedLists) bytes += concepts * rowCount(rows) * BYTES_PER_ENTRY;
  else if (bound || sendsMarkers) bytes += inverted(rows).values.length * BYTES_PER_WEIGHT;

  function* partOf<Part extends keyof SparseVector>(
    port: Port,
    concept: number,
    part: Part,
  ): Wait<SparseVector[Part]> {
    return vectors.get(concept)?.[part] ?? (yield* announce(port, rows, concept, part));
  }

  function* search(port: Port, turn: number): Wait<Gathering> {
    const { key, viewpoint } = searches[turn];
    const columns = yield* partOf(port, key, "columns");
    const values = yield* partOf(port, key, "values");
    const categories =
      viewpoint < 0 ? NO_ENTRIES.columns : yield* partOf(port, viewpoint, "columns");
    query.set({ columns, values }, categories, modulation);
    charge(port, SPREAD, columns.length + categories.length);
    searcher.begin(key, heads[turn]);
    // A bound needs the best score so far after each candidate, which leaves nothing to rank later.
    const List = !bound && port.searches?.includes("rankings") ? RememberingList : BestList;
    const best = new List(Math.min(job.top, concepts - 1));
    if (nodes) yield* propagateMarkers(port, searcher, nodes, best, TAGS.markers);
    else if (!bound) evaluateAll(port, searcher, best);
    else {
      const tag = TAGS.firstFinds + turn;
      return yield* searchOnBus(port, searcher, best, {
        tight: bound === "tighter",
        storedLists,
        tag,
        stepsPerPoll: onThreads ? STEPS_PER_POLL : 1,
      });
    }
    return (): Wait<Scored[]> => collectBest(port, best);
  }

  return function* (port: Port): Wait<SearchOutcome> {
    const outcome: SearchOutcome = { answers: [], evaluated: [], bytes };
    const batch = onThreads ? SEARCHES_PER_GATHERING : 1;
    const open: Gathering[] = [];
    for (let turn = 0; turn < searches.length; turn++) {
      open.push(yield* search(port, turn));
      outcome.evaluated.push(searcher.evaluated);
      if (open.length < batch && turn < searches.length - 1) continue;
      for (const gather of open.splice(0)) outcome.answers.push(yield* gather());
    }
    return outcome;
  };
}
