// Marker propagation (Yukawa, 5.3.3). Category m is a node on PE m mod P, like concept m.
import type { Port, Wait } from "../../machines/port.js";
import { inverted } from "../inverted.js";
import type { BestList } from "../search/best-list.js";
import type { Searcher } from "../search/searcher.js";
import { rowCount, rowLength, rowOf } from "../sparse.js";
import { categoriesOf, type UnitRows } from "../unit-rows.js";
import { charge, chargeAllScores, chargeWeights, MARKER, PRODUCT } from "./costs.js";
import type { SearchJob } from "./job.js";

/** The links that lead back from one PE's categories to concepts, grouped by the concept's PE. */
export class CategoryNodes {
  private readonly starts: Int32Array;
  private readonly weights: Float64Array;
  private readonly outgoing: Float64Array;

  constructor(
    base: UnitRows,
    rank: number,
    private readonly size: number,
  ) {
    const index = inverted(base);
    const eachLink = (visit: (group: number, weight: number) => void): void => {
      for (let category = rank; category < base.width; category += size) {
        const { columns, values } = rowOf(index, category);
        for (let at = 0; at < columns.length; at++) {
          visit(this.groupOf(category, columns[at] % size), values[at]);
        }
      }
    };
    const starts = new Int32Array(Math.ceil(base.width / size) * size + 1);
    eachLink((group) => starts[group + 1]++);
    for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
    const next = starts.slice();
    this.starts = starts;
    this.weights = new Float64Array(starts[starts.length - 1]);
    eachLink((group, weight) => {
      this.weights[next[group]++] = weight;
    });
    this.outgoing = new Float64Array(Math.ceil(rowCount(base) / size));
  }

  get linkCount(): number {
    return this.weights.length;
  }

  /** The weights of a category's links to the concepts of one PE. */
  links(category: number, pe: number): Float64Array {
    const group = this.groupOf(category, pe);
    return this.weights.subarray(this.starts[group], this.starts[group + 1]);
  }

  /**
   * Sends a marker of this value along each link that leaves the PE, multiplied by the link's
   * weight. Both ends know the order of the links, so a message holds the values alone.
   */
  spread(port: Port, category: number, value: number, tag: number): void {
    const { starts, weights, outgoing, size } = this;
    // Each PE starts with its neighbour, so that they do not all queue for the same one.
    for (let step = 1; step < size; step++) {
      const pe = (port.rank + step) % size;
      const group = this.groupOf(category, pe);
      const first = starts[group];
      const count = starts[group + 1] - first;
      if (count === 0) continue;
      for (let at = 0; at < count; at++) outgoing[at] = value * weights[first + at];
      chargeWeights(port, MARKER, count);
      port.send(pe, outgoing.subarray(0, count), tag);
    }
  }

  private groupOf(category: number, pe: number): number {
    return Math.floor(category / this.size) * this.size + pe;
  }
}

/** How unevenly common categories load the PEs: the busiest one's markers over the mean PE's. */
export function hotSpot({ rows, searches }: SearchJob, pes: number): number {
  const index = inverted(rows);
  let busiest = 0;
  let all = 0;
  for (const { key, viewpoint } of searches) {
    const markers = new Float64Array(pes);
    for (const concept of viewpoint < 0 ? [key] : [key, viewpoint]) {
      for (const category of categoriesOf(rows, concept)) {
        markers[category % pes] += rowLength(index, category);
        all += rowLength(index, category);
      }
    }
    busiest += Math.max(...markers);
  }
  return (busiest * pes) / all;
}

export function* propagateMarkers(
  port: Port,
  searcher: Searcher,
  nodes: CategoryNodes,
  best: BestList,
  tag: number,
): Wait<void> {
  const { rank, size } = port;
  const { key, viewpoint, factors } = searcher.query;
  const waves = [
    { categories: viewpoint, fromKey: false },
    { categories: key.columns, fromKey: true },
  ];
  for (const { categories, fromKey } of waves) {
    for (const category of categories) {
      if (category % size !== rank) continue;
      nodes.spread(port, category, fromKey ? factors[category] : 1, tag);
    }
  }

  // Markers are taken in the order of their categories, so that the sums round as on one PE.
  const index = inverted(searcher.rows);
  for (const { categories, fromKey } of waves) {
    for (const category of categories) {
      if (rowLength(index, category) === 0) continue;
      const local = category % size === rank;
      const carried = local
        ? nodes.links(category, rank)
        : (yield* port.receive<Float64Array>(category % size, tag)).data;
      if (fromKey) searcher.takeKeyMarkers(category, carried, local ? factors[category] : 1);
      else searcher.takeViewpointMarkers(category, carried);
      if (local) chargeWeights(port, PRODUCT, carried.length);
      else charge(port, PRODUCT, carried.length);
    }
  }
  searcher.collectMarkers(best);
  chargeAllScores(port, rowCount(searcher.rows), best);
}
