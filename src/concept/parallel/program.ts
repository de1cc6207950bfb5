// What one PE does to answer a list of searches. Concept i lives on PE i mod P.
import type { Port, Processor, Wait } from "../../machines/port.js";
import { inverted } from "../inverted.js";
import { BestList, type Scored } from "../search/best-list.js";
import { NO_HEAD } from "../search/plain-order.js";
import { type Method, Searcher } from "../search/searcher.js";
import { NO_ENTRIES, rowCount, type SparseVector } from "../sparse.js";
import { type UnitRows, vectorOf } from "../unit-rows.js";
import { searchOnBus } from "./bus.js";
import { charge, SPREAD } from "./costs.js";
import { evaluateAll } from "./lock-step.js";
import { CategoryNodes, propagateMarkers } from "./markers.js";

const TAGS = { vector: 0, markers: 1, evenFinds: 2, oddFinds: 3 };
/** How much of a key's list is worked out beforehand, over all PEs. Few searches go further. */
const PREPARED_ENTRIES = 2048;
/** Assumed: on a modelled machine a weight is a double and its category a word. */
const BYTES_PER_WEIGHT = 12;
const BYTES_PER_ENTRY = 4;

export interface Search {
  key: number;
  /** A concept, or -1 for none. */
  viewpoint: number;
}

/** Plain data, so that it can go to a worker. */
export interface SearchJob {
  rows: UnitRows;
  searches: readonly Search[];
  modulation: number;
  top: number;
  method: Method;
  /** For "ubfsr" and "tight": whether the lists are stored, or made from the inverted index. */
  storedLists: boolean;
}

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

/** Lays out one PE's share of the base, which is not timed, and gives its program. */
export function searchProgram(
  job: SearchJob,
  rank: number,
  size: number,
): Processor<SearchOutcome> {
  const { searches, modulation, method } = job;
  const searcher = new Searcher(job.rows, rank, size);
  const { rows, order, query } = searcher;
  const concepts = rowCount(job.rows);
  const storedLists = job.storedLists && (method === "ubfsr" || method === "tight");
  const heads = searches.map(({ key }) =>
    storedLists
      ? order.headOf(vectorOf(job.rows, key), Math.ceil(PREPARED_ENTRIES / size))
      : NO_HEAD,
  );
  const nodes = method === "markers" ? new CategoryNodes(job.rows, rank, size) : undefined;
  let bytes = (rows.values.length + (nodes?.linkCount ?? 0)) * BYTES_PER_WEIGHT;
  if (storedLists) bytes += concepts * rowCount(rows) * BYTES_PER_ENTRY;
  else if (method !== "exhaustive") bytes += inverted(rows).values.length * BYTES_PER_WEIGHT;

  function answer(port: Port, turn: number): Wait<Scored[]> {
    const best = new BestList(Math.min(job.top, concepts - 1));
    if (nodes) return propagateMarkers(port, searcher, nodes, best, TAGS.markers);
    if (method === "exhaustive") return evaluateAll(port, searcher, best);
    const tag = turn % 2 === 0 ? TAGS.evenFinds : TAGS.oddFinds;
    return searchOnBus(port, searcher, best, { tight: method === "tight", storedLists, tag });
  }

  return function* (port: Port): Wait<SearchOutcome> {
    const outcome: SearchOutcome = { answers: [], evaluated: [], bytes };
    for (const [turn, { key, viewpoint }] of searches.entries()) {
      const columns = yield* announce(port, rows, key, "columns");
      const values = yield* announce(port, rows, key, "values");
      const categories =
        viewpoint < 0 ? NO_ENTRIES.columns : yield* announce(port, rows, viewpoint, "columns");
      query.set({ columns, values }, categories, modulation);
      charge(port, SPREAD, columns.length + categories.length);
      searcher.begin(key, heads[turn]);
      outcome.answers.push(yield* answer(port, turn));
      outcome.evaluated.push(searcher.evaluated);
    }
    return outcome;
  };
}
