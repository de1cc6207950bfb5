import { type ElementId, type ElementStore, FIRST_TOKEN, TAG } from "../elements.js";
import { Arena, NONE } from "./arena.js";
import type { Node } from "./node.js";

// Slots of one token's record, after those of its chain. Sixteen in all make one cache line.
/** The node that the token is an input to. */
export const NODE = 3;
export const STATE = 4;
export const PARENT = 5;
/** What matched its last condition, or NONE if that is negated. */
export const ELEMENT = 6;
/** Children and siblings, so that a removal follows links instead of joining again. */
export const FIRST_CHILD = 7;
export const NEXT_SIBLING = 8;
const PREVIOUS_SIBLING = 9;
/** The other tokens that end in the same element. */
export const NEXT_OF_ELEMENT = 10;
const PREVIOUS_OF_ELEMENT = 11;
/** The first condition's time tag, for MEA. */
export const LEADING_TAG = 12;
/** The three newest time tags, or 0, which settle most rankings without a walk. */
export const NEWEST_TAG = 13;
export const SECOND_TAG = 14;
export const THIRD_TAG = 15;
export const TOKEN_SIZE = 16;

// Where a token is.
/** In no list: just made, an instantiation that has fired, or another TWIN copy's to store. */
export const LOOSE = 0;
export const QUEUED = 1;
/** In its node's backlog. */
export const PUT_OFF = 2;
/** In its node's left memory. */
export const STORED = 3;
/** In a negated node's left memory, with a BLOCK as its only child. */
export const BLOCKED = 4;
/** No match, but the link between a token and the one element known to block it. */
export const BLOCK = 5;
export const IN_CONFLICT_SET = 6;

/** Partial matches, as a tree of records. Record 0, with no tags, is the parent of first ones. */
export class Tokens {
  readonly arena: Arena;

  constructor(
    private readonly store: ElementStore,
    limit: number,
    onFull: () => void,
  ) {
    this.arena = new Arena(TOKEN_SIZE, limit, onFull);
  }

  create(node: Node, parent: number, element: ElementId): number {
    const token = this.arena.allocate();
    const cells = this.arena.cells;
    cells[token + NODE] = node.id;
    cells[token + STATE] = LOOSE;
    cells[token + PARENT] = parent;
    cells[token + ELEMENT] = element;
    cells[token + FIRST_CHILD] = NONE;

    const sibling = parent === NONE ? NONE : cells[parent + FIRST_CHILD];
    cells[token + NEXT_SIBLING] = sibling;
    cells[token + PREVIOUS_SIBLING] = NONE;
    cells[sibling + PREVIOUS_SIBLING] = token;
    cells[parent + FIRST_CHILD] = token;

    let tag = 0;
    if (element !== NONE) {
      const elements = this.store.cells;
      const next = elements[element + FIRST_TOKEN];
      cells[token + NEXT_OF_ELEMENT] = next;
      cells[token + PREVIOUS_OF_ELEMENT] = NONE;
      cells[next + PREVIOUS_OF_ELEMENT] = token;
      elements[element + FIRST_TOKEN] = token;
      tag = elements[element + TAG];
    }

    const newest = cells[parent + NEWEST_TAG];
    const second = cells[parent + SECOND_TAG];
    cells[token + LEADING_TAG] = parent === NONE ? tag : cells[parent + LEADING_TAG];
    cells[token + NEWEST_TAG] = Math.max(newest, tag);
    cells[token + SECOND_TAG] = Math.max(second, Math.min(newest, tag));
    cells[token + THIRD_TAG] = Math.max(cells[parent + THIRD_TAG], Math.min(second, tag));
    return token;
  }

  /** Frees a token that has no children and is in no chain. */
  free(token: number): void {
    const cells = this.arena.cells;
    const nextSibling = cells[token + NEXT_SIBLING];
    const previousSibling = cells[token + PREVIOUS_SIBLING];
    cells[nextSibling + PREVIOUS_SIBLING] = previousSibling;
    if (previousSibling === NONE) cells[cells[token + PARENT] + FIRST_CHILD] = nextSibling;
    else cells[previousSibling + NEXT_SIBLING] = nextSibling;

    const element = cells[token + ELEMENT];
    if (element !== NONE) {
      const next = cells[token + NEXT_OF_ELEMENT];
      const previous = cells[token + PREVIOUS_OF_ELEMENT];
      cells[next + PREVIOUS_OF_ELEMENT] = previous;
      if (previous === NONE) this.store.cells[element + FIRST_TOKEN] = next;
      else cells[previous + NEXT_OF_ELEMENT] = next;
    }
    this.arena.free(token);
  }

  elementAbove(last: number, steps: number): ElementId {
    const cells = this.arena.cells;
    let token = last;
    for (let step = 0; step < steps; step++) token = cells[token + PARENT];
    return cells[token + ELEMENT];
  }

  /** The matched elements, in the order of the rule's positive conditions. */
  elementsOf(last: number): ElementId[] {
    const cells = this.arena.cells;
    const elements: ElementId[] = [];
    for (let token = last; token !== NONE; token = cells[token + PARENT]) {
      if (cells[token + ELEMENT] !== NONE) elements.push(cells[token + ELEMENT]);
    }
    return elements.reverse();
  }

  /** Every token at a node, in whatever state, given the elements of its first condition. */
  at(node: Node, firstElements: readonly ElementId[]): number[] {
    const path: Node[] = [];
    for (let above: Node | undefined = node; above; above = above.parent) path.unshift(above);
    const cells = this.arena.cells;
    let lists = firstElements.map((element) => this.store.cells[element + FIRST_TOKEN]);
    let found: number[] = [];
    for (const { id, parent } of path) {
      const next = parent ? NEXT_SIBLING : NEXT_OF_ELEMENT;
      found = [];
      for (const head of lists) {
        for (let token = head; token !== NONE; token = cells[token + next]) {
          if (cells[token + NODE] === id && cells[token + STATE] !== BLOCK) found.push(token);
        }
      }
      lists = found.map((token) => cells[token + FIRST_CHILD]);
    }
    return found;
  }
}
