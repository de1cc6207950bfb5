// A list scheduler, which packs a graph into words, the longest path first.
//
// Within a word the ALUs work first, then come the loads, the stores and the branch. So an ALU's
// result can be an address or be tested at once, but only chaining passes it on to another ALU, and
// what is loaded is there for the next word. Loads and ALU steps may run ahead of a test, into spare
// registers. Stores and tests keep their order, so memory is right wherever the path is left.
import { maxOf } from "../../support/statistics.js";
import { type Address, type Graph, type GraphNode, UNITS, type Unit } from "./graph.js";

export interface WordFormat {
  /** How many ALU steps, memory accesses and tests one word holds. The tests make one branch. */
  readonly fields: Readonly<Record<Unit, number>>;
  readonly chaining: boolean;
}

/** The positions of the nodes that one step carries out, in the graph's order. */
export type Word = readonly number[];

/** A node must come at least `delay` words after the node `on`. */
interface Dependence {
  readonly on: number;
  readonly delay: number;
}

const isStore = ({ operator }: GraphNode): boolean => operator === "store";

function mayOverlap(one: Address, other: Address): boolean {
  if (one.region !== other.region) return false;
  if (one.base !== other.base || one.offset === undefined || other.offset === undefined)
    return true;
  return one.offset === other.offset;
}

/** The delay between two accesses or tests, if their order matters. */
function orderDelay(earlier: GraphNode, later: GraphNode): number | undefined {
  if (earlier.address && later.address) {
    if (!mayOverlap(earlier.address, later.address)) return undefined;
    if (isStore(earlier)) return 1;
    return isStore(later) ? 0 : undefined;
  }
  if (isStore(later)) return 1;
  return later.unit === "branch" && (isStore(earlier) || earlier.unit === "branch") ? 0 : undefined;
}

function valueDelay(source: GraphNode, user: GraphNode, chaining: boolean): number {
  return source.unit === "alu" && (chaining || user.unit !== "alu") ? 0 : 1;
}

function dependencesOf({ nodes }: Graph, chaining: boolean): Dependence[][] {
  const ordered: number[] = [];
  return nodes.map((node, at) => {
    const found = node.operands.flatMap((on) =>
      typeof on === "number" ? [{ on, delay: valueDelay(nodes[on], node, chaining) }] : [],
    );
    if (node.unit === "alu") return found;
    for (const on of ordered) {
      const delay = orderDelay(nodes[on], node);
      if (delay !== undefined) found.push({ on, delay });
    }
    ordered.push(at);
    return found;
  });
}

/** For each node, the length of the longest path from it to the end. */
function heightsOf(dependences: Dependence[][], length: (edge: Dependence) => number): number[] {
  const heights = dependences.map(() => 0);
  for (let at = dependences.length - 1; at >= 0; at--) {
    for (const edge of dependences[at]) {
      heights[edge.on] = Math.max(heights[edge.on], heights[at] + length(edge));
    }
  }
  return heights;
}

const delayOf = ({ delay }: Dependence): number => delay;

export function schedule(graph: Graph, { fields, chaining }: WordFormat): Word[] {
  const { nodes } = graph;
  const dependences = dependencesOf(graph, chaining);
  const [inWords, inNodes] = [heightsOf(dependences, delayOf), heightsOf(dependences, () => 1)];
  // A node is higher than all that wait for it, so it is placed before them.
  const list = [...nodes.keys()].sort((a, b) => inWords[b] - inWords[a] || inNodes[b] - inNodes[a]);
  const taken: Record<Unit, number[]> = { alu: [], memory: [], branch: [] };
  const wordOf = nodes.map(() => 0);
  for (const at of list) {
    const { unit } = nodes[at];
    let word = maxOf(dependences[at], ({ on, delay }) => wordOf[on] + delay);
    while (taken[unit][word] === fields[unit]) word++;
    taken[unit][word] = (taken[unit][word] ?? 0) + 1;
    wordOf[at] = word;
  }
  const words = Array.from({ length: maxOf(wordOf, (word) => word + 1) }, (): number[] => []);
  for (const at of nodes.keys()) words[wordOf[at]].push(at);
  return words;
}

export function countNodes({ nodes }: Graph, unit: Unit): number {
  return nodes.filter((node) => node.unit === unit).length;
}

/** No schedule has fewer words than the longest path needs, or than the busiest kind of field. */
export function lowerBound(graph: Graph, { fields, chaining }: WordFormat): number {
  const path = maxOf(heightsOf(dependencesOf(graph, chaining), delayOf), (height) => height + 1);
  return Math.max(path, ...UNITS.map((unit) => Math.ceil(countNodes(graph, unit) / fields[unit])));
}
