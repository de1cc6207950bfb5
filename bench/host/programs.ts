// Rule bases for judging the model of this computer. None of them had a part in making it.
import { Random } from "../../src/support/random.js";

const times = (count: number, text: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => text(at)).join("\n");

/** 480 light rules: the transitions of twelve kinds of machine, which a stream of signals drives. */
function plant(random: Random): string {
  const transition = (at: number): string => {
    const [kind, state, signal] = [at % 12, Math.floor(at / 12) % 10, Math.floor(at / 120)];
    return `(p step-${at} (signal ^to <id> ^name s${signal})
      (machine ^id <id> ^kind k${kind} ^state ${state} ^wear <wear>) - (locked ^id <id>)
      --> (remove 1) (modify 2 ^state ${random.below(10)} ^wear (compute <wear> + ${1 + signal})))`;
  };
  return `(literalize signal to name) (literalize machine id kind state wear) (literalize locked id)
    (literalize source left seed) (literalize signal-name number name)
    (p send (source ^left { <left> > 0 } ^seed <seed>) - (signal) (signal-name ^number <n> ^name <name>)
      (turn <n>)
      --> (make signal ^to (compute <seed> \\\\ 240) ^name <name>) (modify 3 ^2 (compute (<seed> \\\\ 7) \\\\ 4))
      (modify 1 ^left (compute <left> - 1) ^seed (compute (<seed> * 75) \\\\ 65537)))
    ${times(480, transition)}
    ${times(240, (id) => `(make machine ^id ${id} ^kind k${id % 12} ^state 0 ^wear 0)`)}
    ${times(4, (at) => `(make signal-name ^number ${at} ^name s${at})`)}
    (make turn 0) (make source ^left 20000 ^seed 11)`;
}

/** An exchange: the best bid meets the best offer, each found by a negation. */
function orderBook(random: Random): string {
  const order = (side: string, low: number): string =>
    times(
      500,
      () =>
        `(make ${side} ^stock ${random.below(5)} ^price ${low + random.below(900)} ^size ${1 + random.below(9)})`,
    );
  const best = `(bid ^stock <s> ^price <high> ^size <want>) - (bid ^stock <s> ^price > <high>)
    (offer ^stock <s> ^price { <low> <= <high> } ^size SIZE) - (offer ^stock <s> ^price < <low>)`;
  return `(literalize bid stock price size) (literalize offer stock price size) (literalize trade stock price)
    (p fill-bid ${best.replace("SIZE", "{ <have> > <want> }")}
      --> (remove 1) (modify 2 ^size (compute <have> - <want>)) (make trade ^stock <s> ^price <low>))
    (p fill-offer ${best.replace("SIZE", "{ <have> < <want> }")}
      --> (remove 2) (modify 1 ^size (compute <want> - <have>)) (make trade ^stock <s> ^price <low>))
    (p fill-both ${best.replace("SIZE", "<want>")}
      --> (remove 1 2) (make trade ^stock <s> ^price <low>))
    ${order("bid", 200)} ${order("offer", 100)}`;
}

/** Every triangle of a random graph: large memories, and few cycles. */
function triangles(random: Random, nodes: number, edges: number): string {
  const edge = (): string => {
    const [from, to] = [random.below(nodes), random.below(nodes)].sort((a, b) => a - b);
    return `(make edge ^from ${from} ^to ${to})`;
  };
  return `(literalize edge from to)
    (p triangle (edge ^from <a> ^to { <b> > <a> }) (edge ^from <b> ^to { <c> > <b> }) (edge ^from <a> ^to <c>)
      --> (write <a> <b> <c> (crlf)))
    ${times(edges, edge)}`;
}

/** Prim's least spanning tree, on a frontier that changes in every cycle. */
function spanningTree(random: Random): string {
  const link = (at: number): string => {
    const [from, to, cost] = [at % 1500, random.below(1500), random.below(100_000)];
    return `(make link ^from ${from} ^to ${to} ^cost ${cost}) (make link ^from ${to} ^to ${from} ^cost ${cost})`;
  };
  return `(literalize link from to cost) (literalize reached node) (literalize frontier to cost)
    (p widen (reached ^node <n>) (link ^from <n> ^to <to> ^cost <cost>) - (reached ^node <to>)
      --> (remove 2) (make frontier ^to <to> ^cost <cost>))
    (p drop (reached ^node <n>) (frontier ^to <n>) --> (remove 2))
    (p grow (growing) (frontier ^to <to> ^cost <cost>) - (frontier ^cost < <cost>) - (reached ^node <to>)
      --> (make reached ^node <to>))
    (strategy mea) (make growing) ${times(4000, link)} (make reached ^node 0)`;
}

/** Pairs customers of one town, and has an external function compare their names. */
function duplicates(random: Random): string {
  const name = (): string => times(14, () => "abcdefgh"[random.below(8)]).replaceAll("\n", "");
  return `(literalize customer id town name) (literalize distance one other edits)
    (p compare (customer ^id <one> ^town <town> ^name <a>) (customer ^id { <other> > <one> } ^town <town> ^name <b>)
      --> (make distance ^one <one> ^other <other> ^edits (edits <a> <b>)))
    (p far (distance ^edits > 7) --> (remove 1))
    ${times(4000, (id) => `(make customer ^id ${id} ^town ${random.below(400)} ^name ${name()})`)}`;
}

const EDITS = `export function edits(one, other) {
  let row = Array.from({ length: other.length + 1 }, (_, at) => at);
  for (const [at, letter] of [...one].entries()) {
    const next = [at + 1];
    for (const [to, theirs] of [...other].entries()) {
      next.push(Math.min(row[to] + Number(letter !== theirs), row[to + 1] + 1, next[to] + 1));
    }
    row = next;
  }
  return row.at(-1);
}`;

/** By file name. */
export function programFiles(): Record<string, string> {
  const random = new Random(1);
  return {
    "plant.ops": plant(random),
    "order-book.ops": orderBook(random),
    "triangles.ops": triangles(random, 500, 2400),
    "more-triangles.ops": triangles(random, 2000, 25_000),
    "spanning-tree.ops": spanningTree(random),
    "duplicates.ops": duplicates(random),
    "edits.mjs": EDITS,
  };
}
