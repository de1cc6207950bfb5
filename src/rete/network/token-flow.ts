import { type ElementId, type ElementStore, FIRST_TOKEN } from "../elements.js";
import { linkBefore, NEXT, NONE, unlink } from "./arena.js";
import { Deferral } from "./deferral.js";
import type { Node } from "./node.js";
import { RankedSet } from "./ranked-set.js";
import { TokenOrder } from "./token-order.js";
import {
  BLOCK,
  BLOCKED,
  FIRST_CHILD,
  IN_CONFLICT_SET,
  NODE,
  PARENT,
  PUT_OFF,
  QUEUED,
  STATE,
  STORED,
  type Tokens,
} from "./tokens.js";
import type { NetworkListener, Work } from "./work.js";

/** Sends each new token where it belongs, and takes it from there when it dies. */
export class TokenFlow {
  listener: NetworkListener | undefined = undefined;
  readonly order: TokenOrder;
  readonly conflictSet: RankedSet;
  readonly deferral: Deferral;
  /** Tokens to be joined next. Queueing them, not recursing, finds a self-join's pair once. */
  private queue = NONE;

  constructor(
    readonly tokens: Tokens,
    private readonly store: ElementStore,
    private readonly nodes: readonly Node[],
    private readonly work: Work,
  ) {
    this.order = new TokenOrder(tokens.arena, store, nodes, work);
    this.conflictSet = new RankedSet(this.order, true);
    this.deferral = new Deferral(this.order, (token) => this.enqueue(token));
  }

  /** Makes the token `parent` + `element` for a node. */
  send(node: Node, parent: number, element: ElementId): void {
    this.route(node, this.tokens.create(node, parent, element));
  }

  /** Makes it for every child of the node that found the match. */
  emit({ children }: Node, parent: number, element: ElementId): void {
    for (let index = 0; index < children.length; index++) {
      this.send(children[index], parent, element);
    }
  }

  /** The next token to join, or NONE. */
  dequeue(): number {
    const token = this.queue;
    if (token !== NONE) this.leaveQueue(token);
    return token;
  }

  offer(instantiation: number): void {
    this.tokens.arena.cells[instantiation + STATE] = IN_CONFLICT_SET;
    this.conflictSet.add(instantiation);
  }

  /** Withdraws all that a stored token has led to, and remembers the element that forbids it. */
  block(node: Node, token: number, blocker: ElementId): void {
    this.deleteBelow(token);
    const link = this.tokens.create(node, token, blocker);
    const cells = this.tokens.arena.cells;
    cells[link + STATE] = BLOCK;
    cells[token + STATE] = BLOCKED;
  }

  /** Deletes every token built on an element. Those it blocked arrive at their node anew. */
  withdraw(element: ElementId): void {
    const elements = this.store.cells;
    const cells = this.tokens.arena.cells;
    while (elements[element + FIRST_TOKEN] !== NONE) {
      const token = elements[element + FIRST_TOKEN];
      if (cells[token + STATE] === BLOCK) {
        const freed = cells[token + PARENT];
        const node = this.nodes[cells[freed + NODE]];
        this.tokens.free(token);
        node.losesBlockers = true;
        node.left.remove(cells, freed);
        this.route(node, freed);
      } else this.delete(token);
    }
  }

  delete(token: number): void {
    this.deleteBelow(token);
    this.deleteLeaf(token);
  }

  private route(node: Node, token: number): void {
    this.listener?.tokenMade(node, token);
    if (node.rule !== undefined) {
      node.tokens++;
      this.work.token++;
      this.offer(token);
    } else if (node.backlog !== undefined) {
      this.tokens.arena.cells[token + STATE] = PUT_OFF;
      this.deferral.putOff(node.backlog, token);
    } else this.enqueue(token);
  }

  private enqueue(token: number): void {
    const cells = this.tokens.arena.cells;
    cells[token + STATE] = QUEUED;
    linkBefore(cells, token, this.queue);
    this.queue = token;
  }

  private leaveQueue(token: number): void {
    const cells = this.tokens.arena.cells;
    if (unlink(cells, token)) this.queue = cells[token + NEXT];
  }

  private deleteBelow(top: number): void {
    const cells = this.tokens.arena.cells;
    for (let token = top; ; ) {
      const child = cells[token + FIRST_CHILD];
      if (child !== NONE) token = child;
      else if (token === top) return;
      else {
        const parent = cells[token + PARENT];
        this.deleteLeaf(token);
        token = parent;
      }
    }
  }

  private deleteLeaf(token: number): void {
    const cells = this.tokens.arena.cells;
    const state = cells[token + STATE];
    if (state !== BLOCK) {
      const node = this.nodes[cells[token + NODE]];
      if (state === STORED || state === BLOCKED) node.left.remove(cells, token);
      else if (state === IN_CONFLICT_SET) this.conflictSet.remove(token);
      else if (state === PUT_OFF) node.backlog?.tokens.remove(token);
      else if (state === QUEUED) this.leaveQueue(token);
      node.tokens++;
      this.work.token++;
      this.listener?.tokenDeleted(node, token);
    }
    this.tokens.free(token);
  }
}
