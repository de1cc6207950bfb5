// The microcode of each priced operation. All of it is assumed: no rule base or net ran on these
// machines, and their own microprograms are lost. A rule base's operations are those of an
// interpreter on linked lists, and each has about as many nodes as the plain processor is given
// instructions for it. graph.ts describes the lines.
import type { Operation } from "../port.js";

/** The usual path through some code. It is packed by itself, as what follows it is not known. */
export interface Block {
  readonly what: string;
  /** In an unrolled block, `#` stands for the number of the pass. */
  readonly lines: readonly string[];
  /** Whether it is one pass of a loop whose passes are independent. */
  readonly unrolled?: boolean;
}

/** What closes an unrolled loop, once for all its passes. */
export const LOOP_LINES: readonly string[] = ["row = row + stride", "if row == end"];

const BLOCK_LIST = {
  enter: {
    what: "save the caller's state, and jump on the kind of the next node",
    lines: [
      "stack[top + 1] = node",
      "stack[top + 2] = token",
      "stack[top + 3] = cell",
      "stack[top + 4] = element",
      "top = top + 4",
      "if top > limit",
      "node = nodes[link + 1]",
      "side = nodes[link + 2]",
      "kind = nodes[node]",
      "if kind != 0",
      "if side != 0",
    ],
  },
  leave: {
    what: "restore the caller's state, and look for a further successor",
    lines: [
      "node = stack[top - 3]",
      "token = stack[top - 2]",
      "cell = stack[top - 1]",
      "element = stack[top]",
      "top = top - 4",
      "link = nodes[link]",
      "if link != 0",
    ],
  },
  "find class": {
    what: "give an element its time tag, and find the first test of its class",
    lines: [
      "clock = clock + 1",
      "elements[element + 1] = clock",
      "class = elements[element + 2]",
      "if class > lastClass",
      "node = nodes[roots + class]",
      "if node == 0",
    ],
  },
  "test constant": {
    what: "compare one field with a node's constant, and go on to the next node",
    lines: [
      "field = nodes[node + 1]",
      "constant = nodes[node + 2]",
      "predicate = nodes[node + 3]",
      "value = elements[element + field]",
      "if predicate != 0",
      "if value == constant",
      "node = nodes[node + 4]",
      "if node == 0",
    ],
  },
  "hash field": {
    what: "mix one field of a token into its key",
    lines: [
      "level = nodes[key]",
      "field = nodes[key + 1]",
      "other = tokens[token + level]",
      "value = elements[other + field]",
      "mixed = hash * 31",
      "hash = mixed + value",
      "key = key + 2",
      "if key == lastKey",
    ],
  },
  "find memory": {
    what: "find the list that a key belongs in",
    lines: [
      "table = nodes[node + 6]",
      "mask = nodes[node + 7]",
      "high = hash >> 7",
      "mixed = hash ^ high",
      "slot = mixed & mask",
      "cell = tokens[table + slot]",
      "if cell == 0",
    ],
  },
  "next token": {
    what: "follow a list by one cell",
    lines: [
      "token = tokens[cell + 1]",
      "cell = tokens[cell]",
      "test = nodes[node + 5]",
      "if cell == 0",
    ],
  },
  "test join": {
    what: "compare a field of a token with a field of an element",
    lines: [
      "level = nodes[test]",
      "leftField = nodes[test + 1]",
      "rightField = nodes[test + 2]",
      "predicate = nodes[test + 3]",
      "other = tokens[token + level]",
      "left = elements[other + leftField]",
      "right = elements[element + rightField]",
      "if predicate != 0",
      "if left != right",
      "test = test + 4",
      "if test == lastTest",
    ],
  },
  allocate: {
    what: "take a record from the free list",
    lines: [
      "record = lists[free]",
      "if record == 0",
      "next = tokens[record]",
      "lists[free] = next",
      "used = used + 1",
      "if used > room",
    ],
  },
  "copy word": {
    what: "copy one word of a record",
    lines: [
      "word = tokens[from]",
      "tokens[to] = word",
      "from = from + 1",
      "to = to + 1",
      "if from == end",
    ],
  },
  link: {
    what: "put a record at the head of a doubly linked list",
    lines: [
      "first = lists[head]",
      "size = lists[head + 1]",
      "size = size + 1",
      "lists[head] = record",
      "lists[head + 1] = size",
      "tokens[record] = first",
      "tokens[record + 1] = head",
      "if first == 0",
      "tokens[first + 1] = record",
    ],
  },
  "find keys": {
    what: "find the time tags of two candidates",
    lines: [
      "mine = tokens[one + 2]",
      "theirs = tokens[other + 2]",
      "myCount = tokens[one + 3]",
      "theirCount = tokens[other + 3]",
      "if myCount > theirCount",
      "end = mine + myCount",
    ],
  },
  "compare keys": {
    what: "compare one pair of time tags",
    lines: [
      "left = tokens[mine]",
      "right = tokens[theirs]",
      "if left != right",
      "mine = mine + 1",
      "theirs = theirs + 1",
      "if mine == end",
    ],
  },
  evaluate: {
    what: "decode one value of an action, fetch its binding and store it",
    lines: [
      "word = code[counter]",
      "target = code[counter + 1]",
      "counter = counter + 2",
      "kind = word & 7",
      "if kind != 0",
      "rest = word >> 3",
      "level = rest & 31",
      "field = word >> 8",
      "bound = tokens[token + level]",
      "value = elements[bound + field]",
      "elements[record + target] = value",
      "if counter == end",
    ],
  },
  integer: { what: "one integer step", unrolled: true, lines: ["count# = count# + step#"] },
  load: { what: "one indexed load", unrolled: true, lines: ["value# = data[row + index#]"] },
  add: { what: "one fixed-point addition", unrolled: true, lines: ["sum# = sum# +. product#"] },
  multiply: {
    what: "one fixed-point multiplication; consecutive weights need no address step of their own",
    unrolled: true,
    lines: ["weight# = weights[at#]", "product# = weight# *. input"],
  },
  "quotient bit": {
    what: "one bit of a non-restoring division, whose sign chooses the next step",
    lines: [
      "twice = rest +. rest",
      "rest = twice -. divisor",
      "quotient = quotient +. bit",
      "bit = bit >> 1",
      "if rest < 0",
      "if bit == 0",
    ],
  },
} satisfies Record<string, Block>;

export type BlockName = keyof typeof BLOCK_LIST;
export const BLOCKS: Readonly<Record<BlockName, Block>> = BLOCK_LIST;

/** How many times an operation runs each block, on average. */
export type Routine = Readonly<Partial<Record<BlockName, number>>>;

export const ROUTINES: Readonly<Record<Operation, Routine>> = {
  change: { enter: 1, "copy word": 5, "find class": 1, link: 2, leave: 1 },
  test: { "test constant": 1 },
  activation: { enter: 1, "hash field": 3, "find memory": 2, leave: 1 },
  comparison: { "next token": 1, "test join": 1.5 },
  token: { "next token": 2, allocate: 1, "copy word": 4, link: 2 },
  ranking: { "find keys": 1, "compare keys": 3 },
  action: { enter: 3, allocate: 1, "copy word": 10, evaluate: 10, link: 2, leave: 3 },
  integer: { integer: 1 },
  load: { load: 1 },
  floatAdd: { add: 1 },
  floatMultiply: { multiply: 1 },
  floatDivide: { "quotient bit": 32 },
  // As on the plain processor, these are left to the cost of their messages.
  round: {},
  packing: {},
};
