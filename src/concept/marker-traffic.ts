// The markers that the PEs can expect to send, from the number of each category's links.
import { sumOf } from "../support/statistics.js";
import { inverted } from "./inverted.js";
import type { SearchJob } from "./parallel/job.js";
import { rowLength } from "./sparse.js";
import { categoriesOf } from "./unit-rows.js";

/** The markers that leave some PEs in the mean search, and the messages that hold them. */
export interface Sent {
  pes: number;
  markers: number;
  messages: number;
}

interface MarkerTraffic {
  /** Of every category that any search makes active. */
  linksByCategory: number[];
  all: Sent;
  /** By the PE that sends most markers, then by the 2, 4 and 8 neighbours that do. */
  hottest: Sent[];
  /** How many PEs send any. */
  senders: number;
}

/** Neighbours may share their way into the network, as in a cluster. */
const NEIGHBOURHOODS = [1, 2, 4, 8];

/** A category's links are taken to lead to PEs at random. */
export function markerTraffic({ rows, searches }: SearchJob, pes: number): MarkerTraffic {
  const index = inverted(rows);
  const linksByCategory: number[] = [];
  const sizes = [...NEIGHBOURHOODS.filter((size) => size < pes || size === 1), pes];
  const groups = sizes.map((size): Sent => ({ pes: size, markers: 0, messages: 0 }));
  let senders = 0;
  for (const { key, viewpoint } of searches) {
    const markers = new Float64Array(pes);
    const messages = new Float64Array(pes);
    for (const concept of viewpoint < 0 ? [key] : [key, viewpoint]) {
      for (const category of categoriesOf(rows, concept)) {
        const links = rowLength(index, category);
        linksByCategory.push(links);
        markers[category % pes] += ((pes - 1) * links) / pes;
        messages[category % pes] += (pes - 1) * (1 - (1 - 1 / pes) ** links);
      }
    }
    senders += sumOf(markers, Math.sign);
    for (const group of groups) {
      const from = (sent: Float64Array, first: number): number =>
        sumOf(sent.subarray(first, first + group.pes));
      let hottest = 0;
      for (let first = group.pes; first < pes; first += group.pes) {
        if (from(markers, first) > from(markers, hottest)) hottest = first;
      }
      group.markers += from(markers, hottest) / searches.length;
      group.messages += from(messages, hottest) / searches.length;
    }
  }
  return {
    linksByCategory,
    all: groups[groups.length - 1],
    hottest: groups.slice(0, -1),
    senders: Math.round(senders / searches.length),
  };
}
